# Data frames to and from the engine, with every digit.

frame_marker <- "#frame\n"

# The shortest text that stands for exactly each value. Missing is empty.
as_text <- function(values) {
  text <- if (is.double(values) && is.numeric(values) && !inherits(values, "integer64")) {
    numbers <- as.vector(unclass(values))
    distinct <- unique(numbers)
    shortest_digits(distinct)[match(numbers, distinct)]
  } else if (inherits(values, "POSIXt")) {
    format(values, "%Y-%m-%d %H:%M:%S")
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

# There, the same bytes match only if both texts are marked as UTF-8, or neither is.
as_given <- function(column, marked) {
  if (is.character(column) && length(column) > 0) {
    Encoding(column) <- ifelse(column %in% marked, "UTF-8", "unknown")
  }
  column
}

marked_texts <- function(data) {
  if (is.list(data)) {
    return(unlist(lapply(data, marked_texts), use.names = FALSE))
  }
  texts <- c(character(), if (is.character(data)) unique(as.vector(unclass(data))), levels(data))
  texts[Encoding(texts) != "unknown"]
}

# Without its package, a 64-bit integer passes for a meaningless double.
load_methods <- function(values) {
  if (inherits(values, "integer64") && !requireNamespace("bit64", quietly = TRUE)) {
    refuse("These data hold 64-bit integers. To read them, install the package bit64.")
  }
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
  kinds <- vapply(frame, kind, "")
  numbers <- attr(frame, "row.names")
  writeBin(charToRaw("MRCIFRM2"), file)
  whole(nrow(frame))
  block(names(frame))
  block(kinds)
  whole(if (is.integer(numbers)) numbers else seq_len(nrow(frame)))
  for (place in seq_along(frame)) {
    column <- if (startsWith(kinds[place], "holds")) rep(NA, nrow(frame)) else frame[[place]]
    load_methods(column)
    labels <- attr(column, "labels", exact = TRUE)
    missing <- is.na(column)
    # match() compares what is stored, which for these is not the value.
    if (inherits(column, c("integer64", "POSIXlt"))) {
      column <- as_text(column)
    } else if (!is.null(labels)) {
      column <- as.vector(unclass(column))
    }
    values <- unique(column[!missing])
    size <- if (length(values) < 256) 1 else 4
    whole(size)
    block(as_text(values))
    block(as_text(unname(labels[!is.na(labels)])))
    block(names(labels)[!is.na(labels)])
    whole(match(column, values, nomatch = 0), size)
  }
}

kind <- function(column) {
  if (NCOL(column) > 1) {
    "holds a table"
  } else if (is.list(column) && !inherits(column, "POSIXlt")) {
    "holds lists"
  } else if (inherits(column, c("Date", "POSIXt"))) {
    "date"
  } else if (is.numeric(column)) {
    "number"
  } else {
    "text"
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
