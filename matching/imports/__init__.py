"""Other systems' order formats, turned into ours."""
