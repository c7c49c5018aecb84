"""From a sample to a report: `ranking` computes, `prose` words it and `page` lays it out."""
