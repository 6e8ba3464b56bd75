"""For each chapter, its parameters (`FORM`) and the columns of the files that it reads."""
