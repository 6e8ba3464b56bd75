"""Running the chapters, and making books, pages and copies from them."""
