"""HTML pages. Every value is escaped unless a template says otherwise."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

TEMPLATES = Path(__file__).parent / "templates"


def render(folder: Path | Sequence[Path], template: str, **values: Any) -> str:
    """Render a template from `folder`, or from one of several. It may extend page.html."""
    import jinja2

    folders = [folder] if isinstance(folder, Path) else folder
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader([*folders, TEMPLATES]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment.get_template(template).render(**values)
