"""One small pure function per clause. No files, no buildings, no solver."""
