# Runs Java on a folder, and passes on what it says while it runs.

seconds_between_looks <- 0.02
seconds_without_sign_of_life <- 120

run_java <- function(folder, command, quiet) {
  words <- java_words()
  place <- short_name(folder)
  tuning <- file.path(place, "tuning")
  cache <- paste0("-Dmrci.cache=", short_name(cache_folder()))
  tune(folder, c(words, cache, "mrci.cli.Tuning", tuning, command, if (quiet) "--quiet"))
  log <- file.path(folder, "java")
  arguments <- c(words[2], paste0("@", tuning), words[-(1:2)], "mrci.cli.Hosted", place)
  system2(
    words[1], shQuote(c(arguments, Sys.getpid())),
    stdout = log, stderr = log, wait = FALSE, env = java_locale()
  )
  await_status(folder)
}

java_words <- function() {
  java_home <- Sys.getenv("JAVA_HOME")
  java <- Sys.which(if (nzchar(java_home)) file.path(java_home, "bin", "java") else "java")
  if (!nzchar(java)) fail("Java 17 or later is needed. Install it, or correct JAVA_HOME.")
  bundled <- system.file("java", package = "mrci")
  home <- if (nzchar(Sys.getenv("MRCI_HOME"))) path.expand(Sys.getenv("MRCI_HOME")) else bundled
  jar <- file.path(home, "mrci.jar")
  if (!file.exists(jar)) fail("There is no mrci.jar in ", home, ". Correct MRCI_HOME, or unset it.")
  own <- scan(text = Sys.getenv("JAVA_OPTS"), what = "", quiet = TRUE)
  options <- file.path(short_name(bundled), "jvm.options")
  c(java, paste0("@", options), own, "-cp", file.path(short_name(home), "mrci.jar"))
}

# CRAN allows a package this one folder, and during its checks only the session's own.
cache_folder <- function() {
  checking <- nzchar(Sys.getenv("_R_CHECK_PACKAGE_NAME_"))
  folder <- if (checking) file.path(tempdir(), "cache") else tools::R_user_dir("mrci", "cache")
  if (nzchar(Sys.getenv("MRCI_CACHE"))) folder <- path.expand(Sys.getenv("MRCI_CACHE"))
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  folder
}

# On Windows, Java's command line loses letters outside the code page. A short name has none.
short_name <- function(path) {
  if (.Platform$OS.type == "windows") getExportedValue("utils", "shortPathName")(path) else path
}

# In the C locale, Java 17 garbles file names that are not ASCII. Older macOS has no C.UTF-8.
java_locale <- function() {
  utf8 <- if (Sys.info()[["sysname"]] == "Darwin") "LC_ALL=en_US.UTF-8" else "LC_ALL=C.UTF-8"
  if (.Platform$OS.type == "unix" && !l10n_info()[["UTF-8"]]) utf8 else character()
}

tune <- function(folder, words) {
  line <- paste(c(java_locale(), shQuote(words), "2>&1"), collapse = " ")
  # cmd strips the outer pair of quotes.
  output <- pipe(if (.Platform$OS.type == "unix") line else paste0("\"", line, "\""), "r")
  said <- character()
  while (length(text <- readLines(output, 1)) > 0) {
    said <- c(said, text)
    if (startsWith(text, "mrci: ")) message(text)
  }
  if (isTRUE(close(output) != 0)) fail_to_run(folder, paste(said, collapse = "\n"))
}

# R cannot be interrupted while it waits for a process, so it watches the folder instead.
await_status <- function(folder) {
  inside <- function(name) file.path(folder, name)
  events <- event_shower(inside("events"))
  on.exit(events(ended = TRUE))
  silent <- 0
  while (!file.exists(inside("status"))) {
    Sys.sleep(seconds_between_looks)
    events()
    alive <- file.exists(inside("alive"))
    if (alive) unlink(inside("alive"))
    silent <- if (alive) 0 else silent + seconds_between_looks
    failed <- silent > 1 && grepl("error|unable to", java_log(folder), ignore.case = TRUE)
    if (failed || silent > seconds_without_sign_of_life) fail_to_run(folder, java_log(folder))
  }
  status <- read_text(inside("status"))
  if (!nzchar(status)) fail_to_run(folder, java_log(folder))
  as.integer(status)
}

# Gives a function that shows the notes and the progress that are new.
event_shower <- function(path) {
  seen <- 0
  width <- 0
  watched <- getOption("mrci.progress", interactive() || isTRUE(getOption("jupyter.in_kernel")))
  draw <- function(progress) {
    if (watched && nchar(progress) + width > 0) {
      cat("\r", formatC(progress, width = -width), "\r", sep = "")
      utils::flush.console()
      width <<- nchar(progress)
    }
  }
  function(ended = FALSE) {
    bytes <- if (isTRUE(file.size(path) > seen)) readBin(path, "raw", file.size(path)) else raw()
    end <- max(seen, which(bytes == as.raw(10)))
    text <- rawToChar(bytes[seq_len(end - seen) + seen])
    Encoding(text) <- "UTF-8"
    seen <<- end
    for (parts in strsplit(strsplit(text, "\n", fixed = TRUE)[[1]], "\t", fixed = TRUE)) {
      draw(if (parts[1] == "progress") parts[2] else "")
      text <- paste(parts[-1], collapse = "\n")
      if (parts[1] == "note") message(text)
      if (parts[1] == "mapping") warning(warningCondition(text, class = "mrci_mapping"))
    }
    if (ended) draw("")
  }
}

# On Windows, the log cannot be read while Java holds it.
java_log <- function(folder) {
  unreadable <- function(condition) ""
  tryCatch(read_text(file.path(folder, "java")), error = unreadable, warning = unreadable)
}

fail_to_run <- function(folder, said) {
  require_space(folder)
  java <- java_words()[1]
  version <- suppressWarnings(system2(java, "-version", stdout = TRUE, stderr = TRUE))
  if (any(grepl("version \"([1-9]|1[0-6])[.\"-]", version))) {
    fail(java, " is older than Java 17. Install a later one, or correct JAVA_HOME.")
  }
  paths <- c(short_name(folder), java_words()[-1])
  if (.Platform$OS.type == "windows" && anyNA(iconv(enc2utf8(paths), "UTF-8", "ASCII"))) {
    said <- paste0(said, "\nJava may be unable to spell R's library or its temporary folder. ",
                   "Use folders whose paths have only plain letters.")
  }
  fail(trimws(paste0("The engine stopped without a result, in ", dirname(folder), ".\n", said)))
}

# R only warns of a write that fails, and gives the cause only as it closes a small file.
require_space <- function(folder) {
  cause <- NULL
  keep <- function(condition) {
    cause <<- sub(".*: +", "", conditionMessage(condition))
    tryInvokeRestart("muffleWarning")
  }
  probes <- file.path(folder, paste0("probe", 1:64))
  write <- function(probe) writeBin(raw(2000), probe)
  try(withCallingHandlers(lapply(probes, write), warning = keep), silent = TRUE)
  unlink(probes)
  if (!is.null(cause)) {
    fail(
      "Cannot write to the temporary folder ", dirname(folder), ": ", cause,
      ". Free some space, or start R with TMPDIR set to another folder."
    )
  }
}

fail <- function(...) stop(errorCondition(paste0(...), class = "mrci_engine_error"))
