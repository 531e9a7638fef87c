# Turns a call into a run of the engine, and its outcome into a result, a warning or an error.

bad_input_status <- 2
unproved_status <- 3

run_command <- function(command, arguments) {
  if (is.name(arguments[["data"]])) stop("data must be a data frame or a path.", call. = FALSE)
  arguments <- with_rule_file(command, arguments)
  if (command == "analyze" && is.null(arguments[["out"]])) arguments$out <- tempfile("mrci-report")
  folder <- tempfile("mrci")
  dir.create(folder)
  # The engine stops when its folder is gone, so this also answers an interrupt.
  on.exit(unlink(folder, recursive = TRUE))
  inside <- function(name) file.path(folder, name)
  # A write that fails is only a warning in R, and would leave the engine half a request.
  withCallingHandlers(
    write_request(folder, command, arguments),
    warning = function(condition) require_space(folder)
  )
  words <- c(command, if (length(arguments[["plugin"]]) > 0) "--plugin")
  status <- run_java(folder, words, isTRUE(arguments[["quiet"]]))
  pass_on(status, trimws(paste(read_text(inside("err")), java_log(folder))))
  result <- read_output(inside("out"))
  if (!is.data.frame(result)) {
    return(result)
  }
  if (file.exists(inside("ids"))) {
    result <- with_ids(result, arguments[["data"]], read_output(inside("ids")))
  }
  if (in_c_locale()) result[] <- lapply(result, as_given, marked_texts(arguments[["data"]]))
  if (!is.null(arguments[["out"]])) attr(result, "report") <- normalizePath(arguments[["out"]])
  if (command %in% c("analyze", "compare")) note_reference(arguments)
  result
}

pass_on <- function(status, said) {
  if (status == unproved_status) {
    warning(warningCondition(said, class = "mrci_unproved"))
  } else if (status != 0) {
    class <- if (status == bad_input_status) "mrci_input_error" else "mrci_engine_error"
    stop(errorCondition(said, class = class))
  }
}

with_ids <- function(result, data, ids) {
  subject <- result[["subject"]]
  # An id that two sessions share is followed by a slash and the session.
  plain <- ifelse(subject %in% ids$subject, subject, sub("/[^/]*$", "", subject))
  place <- match(plain, ids$subject)
  if (length(place) == 0 || anyNA(place)) {
    return(result)
  }
  frame <- if (is.data.frame(data)) data else data[[1]]
  result$id <- frame[[ids$column[1]]][ids$row[place]]
  written <- as.character(if (inherits(result$id, "integer64")) result$id else unclass(result$id))
  differs <- which(is.numeric(result$id) & written != ids$subject[place])
  if (length(differs) > 0) {
    warning(warningCondition(class = "mrci_ids", paste0(
      "R writes the id ", subject[differs[1]], " as ", written[differs[1]],
      ", so a merge by subject would lose it. Merge by the column id."
    )))
  }
  result
}

note_reference <- function(arguments) {
  by <- arguments[["by"]]
  column <- if (is.data.frame(arguments[["data"]]) && is.character(by)) arguments[["data"]][[by]]
  if (is.factor(column) && is.null(arguments[["reference"]]) && !isTRUE(arguments[["quiet"]])) {
    levels <- levels(droplevels(column))
    if (levels[1] != sort(levels)[1]) {
      message(
        "The reference is the first level by name, and not the factor's first level. ",
        "For that, give reference = \"", levels[1], "\"."
      )
    }
  }
}

mrci_usage <- function(command) cat(run_command(command, list(help = TRUE)))

mrci_example <- function() {
  utils::read.csv(system.file("extdata", "simulated-conditions.csv", package = "mrci"))
}
