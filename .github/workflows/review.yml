# The review goes to the job summary. That needs no write token, so it works for forks.
name: Rule review
on:
  pull_request:
    paths: ["rulebook/**"]
permissions:
  contents: read
jobs:
  review:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2  # the merge commit and its parents; the first is the base branch
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install .
        env:
          ATHEX_COMPILE: "0"  # compiling takes longer than the review gains
      - shell: bash
        run: athex check --rulebook rulebook --against HEAD^1 --format markdown | tee -a "$GITHUB_STEP_SUMMARY"
