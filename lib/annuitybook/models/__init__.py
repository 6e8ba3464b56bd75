"""One module or package for each paper: functions over the core, with no output or files."""
