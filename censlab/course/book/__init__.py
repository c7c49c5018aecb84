"""The static HTML edition: `sources` lays it out, Sphinx renders it, and `folder` delivers it."""
