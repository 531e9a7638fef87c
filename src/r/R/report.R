# The parts of a report, without knowing its folder.

mrci_report <- function(result) {
  folder <- if (is.data.frame(result)) attr(result, "report") else result
  page <- file.path(folder, "report.html")
  if (!isTRUE(file.exists(page))) {
    refuse("There is no report here. Give the result of mrci_analyze(), or its folder.")
  }
  view(page)
}

mrci_figure <- function(result, name = NULL) {
  files <- report_files(result, "figures", "svg")
  if (is.null(name)) names(files) else view(named(files, "figure", name))
}

mrci_table <- function(result, name = NULL) {
  files <- report_files(result, c(".", "tables"), "csv")
  if (is.null(name)) {
    return(names(files))
  }
  table <- run_command("stored", list(data = named(files, "table", name)))
  if (is.data.frame(result) && !is.null(result[["id"]]) && !is.null(table[["subject"]])) {
    table$id <- result$id[match(table$subject, result$subject)]
  }
  table
}

report_files <- function(result, folders, ending) {
  pattern <- paste0("\\.", ending, "$")
  root <- dirname(unclass(mrci_report(result)))
  files <- unlist(lapply(file.path(root, folders), list.files, pattern, full.names = TRUE))
  names(files) <- sub(pattern, "", basename(files))
  files[!duplicated(names(files))]
}

named <- function(files, kind, name) {
  if (!name %in% names(files)) {
    refuse("There is no ", kind, " '", name, "'. Choose from ", toString(names(files)), ".")
  }
  files[[name]]
}

refuse <- function(...) stop(errorCondition(paste0(...), class = "mrci_input_error"))

view <- function(path) structure(normalizePath(path), class = "mrci_view")

view_html <- function(x, ...) {
  text <- read_text(unclass(x))
  if (endsWith(x, ".svg")) {
    return(text)
  }
  escaped <- gsub("\"", "&quot;", gsub("&", "&amp;", text, fixed = TRUE), fixed = TRUE)
  paste0("<iframe srcdoc=\"", escaped, "\" width=\"100%\" height=\"700\"></iframe>")
}

print.mrci_view <- function(x, ...) {
  viewer <- getOption("viewer", if (interactive()) utils::browseURL)
  if (is.null(viewer) || isTRUE(getOption("jupyter.in_kernel"))) {
    cat(unclass(x), "\n", sep = "")
  } else {
    # RStudio's viewer shows only what is in the temporary folder.
    page <- tempfile("mrci", fileext = ".html")
    writeLines(read_text(unclass(x)), page, useBytes = TRUE)
    viewer(page)
  }
  invisible(x)
}

knit_view <- function(x, ...) {
  if (endsWith(x, ".svg") && knitr::is_latex_output()) {
    knitr::include_graphics(sub("svg$", "pdf", unclass(x)))
  } else {
    knitr::asis_output(view_html(x))
  }
}
