# Data frames to and from the engine, with every digit.

frame_marker <- "#frame\n"

# The shortest text that stands for exactly each value. Missing is empty.
as_text <- function(values) {
  text <- if (is.double(values) && !is.object(values)) {
    distinct <- unique(values)
    shortest_digits(distinct)[match(values, distinct)]
  } else {
    as.character(values)
  }
  text[is.na(values)] <- ""
  text
}

# In the C locale R knows nothing of bytes beyond ASCII, which are almost always UTF-8.
as_utf8 <- function(text) {
  if (in_c_locale()) {
    bytes <- Encoding(text) == "unknown" & validUTF8(text)
    if (any(bytes)) Encoding(text[bytes]) <- "UTF-8"
  }
  enc2utf8(text)
}

in_c_locale <- function() Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")

# Each text with a zero byte after it.
terminated <- function(texts) writeBin(as_utf8(as.character(texts)), raw(), useBytes = TRUE)

shortest_digits <- function(numbers) {
  text <- sprintf("%.15g", numbers)
  finite <- which(is.finite(numbers))
  for (format in c("%.16g", "%.17g")) {
    short <- finite[as.numeric(text[finite]) != numbers[finite]]
    text[short] <- sprintf(format, numbers[short])
  }
  whole <- finite[numbers[finite] == round(numbers[finite]) & abs(numbers[finite]) <= 2^53]
  text[whole] <- sprintf("%.0f", numbers[whole] + 0)
  text
}

# By column, in the form that the engine's FrameFile describes.
write_frame <- function(frame, path) {
  file <- file(path, "wb")
  on.exit(close(file))
  whole <- function(numbers, size = 4) writeBin(as.integer(numbers), file, size, endian = "little")
  block <- function(texts) {
    bytes <- terminated(texts)
    whole(length(bytes))
    writeBin(bytes, file)
  }
  flaws <- vapply(frame, flaw, "")
  numbers <- attr(frame, "row.names")
  writeBin(charToRaw("MRCIFRM1"), file)
  whole(nrow(frame))
  block(names(frame))
  block(flaws)
  whole(if (is.integer(numbers)) numbers else seq_len(nrow(frame)))
  for (place in seq_along(frame)) {
    column <- if (nzchar(flaws[place])) rep(NA, nrow(frame)) else frame[[place]]
    labels <- attr(column, "labels", exact = TRUE)
    missing <- is.na(column)
    if (!is.null(labels)) column <- as.vector(unclass(column))
    values <- unique(column[!missing])
    size <- if (length(values) < 256) 1 else 4
    whole(size)
    block(as_text(values))
    block(as_text(unname(labels[!is.na(labels)])))
    block(names(labels)[!is.na(labels)])
    whole(match(column, values, nomatch = 0), size)
  }
}

flaw <- function(column) {
  if (NCOL(column) > 1) {
    "holds a table"
  } else if (is.list(column) && !inherits(column, "POSIXlt")) {
    "holds lists"
  } else {
    ""
  }
}

# The engine's table is a marker, the names, the types and the rows. Other output stays text.
read_output <- function(path) {
  if (!identical(readBin(path, "raw", nchar(frame_marker)), charToRaw(frame_marker))) {
    return(read_text(path))
  }
  cells <- utils::read.csv(
    path,
    skip = 1, header = FALSE, colClasses = "character", na.strings = character(),
    encoding = "UTF-8", blank.lines.skip = FALSE
  )
  frame <- list2DF(lapply(cells, function(column) typed(column[-(1:2)], column[2])))
  names(frame) <- unlist(cells[1, ], use.names = FALSE)
  frame
}

typed <- function(cells, type) {
  if (type == "text") {
    return(cells)
  }
  if (type == "logical") {
    return(cells == "true")
  }
  numbers <- as.numeric(cells)
  # R has no type for whole numbers beyond 2^53.
  if (type == "whole" && any(abs(numbers) >= 2^53)) cells else numbers
}

read_text <- function(path) {
  text <- rawToChar(readBin(path, "raw", file.size(path)))
  Encoding(text) <- "UTF-8"
  text
}
