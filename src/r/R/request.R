# Writes a call for the engine. Values go as they are, and the engine makes sense of them.

write_request <- function(folder, command, arguments) {
  if (!all(nzchar(names(arguments)))) {
    stop("Every option needs a name, as in subject_column = \"id\".", call. = FALSE)
  }
  words <- Map(argument_words, names(arguments), arguments, folder)
  all <- c("r", path.expand("~"), command, unlist(words, use.names = FALSE))
  writeBin(terminated(all), file.path(folder, "arguments"))
}

argument_words <- function(name, value, folder) {
  entry <- function(shape, key, texts) c(name, shape, key, length(texts), texts)
  items <- if (is.data.frame(value)) list(value) else elements(value)
  if (length(items) == 0) {
    NULL
  } else if (name == "data" || any(vapply(items, is.data.frame, TRUE))) {
    entry("list", "", file_names(items, name, folder))
  } else if (!is.null(names(value)) && all(nzchar(names(value)))) {
    Map(function(key, item) entry("pair", key, texts(item)), names(value), items)
  } else if (length(value) > 1 || is.list(value)) {
    entry("list", "", texts(value))
  } else {
    entry(if (is.logical(value)) "logical" else "value", "", texts(value))
  }
}

texts <- function(value) as.character(unlist(lapply(elements(value), as_text)))

# as.list() would strip some classes, and with them the meaning of a number.
elements <- function(value) {
  load_methods(value)
  if (is.list(value) && !is.object(value)) value else lapply(seq_along(value), function(i) value[i])
}

file_names <- function(items, name, folder) {
  vapply(seq_along(items), function(number) {
    item <- items[[number]]
    if (is.data.frame(item)) {
      path <- file.path(folder, paste0(name, if (length(items) > 1) number))
      write_frame(item, path)
      path
    } else if (is.character(item)) {
      item
    } else {
      stop(name, " must be a data frame or a path.", call. = FALSE)
    }
  }, "")
}
