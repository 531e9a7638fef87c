# Starts Java, and turns what it says into messages, warnings and errors.

bad_input_status <- 2
unproved_status <- 3
seconds_without_sign_of_life <- 120

run_command <- function(command, data, options) {
  folder <- tempfile("mrci")
  dir.create(folder)
  # The engine stops when its folder is gone, so this also answers an interrupt.
  on.exit(unlink(folder, recursive = TRUE))
  inside <- function(name) file.path(folder, name)
  line <- enc2utf8(command_line(command, data, options, folder))
  writeBin(unlist(lapply(line, function(word) c(charToRaw(word), as.raw(0)))), inside("arguments"))
  start_java(folder, command)
  status <- await_status(folder)

  said <- gsub(inside(""), "", read_text(inside("err")), fixed = TRUE)
  notes <- trimws(strsplit(paste0("\n", said), "\nmrci: ", fixed = TRUE)[[1]])
  notes <- notes[nzchar(notes)]
  last <- if (status != 0) c(rev(notes), java_log(folder))[1]
  for (note in setdiff(notes, last)) message(note)
  if (!status %in% c(0, unproved_status)) {
    class <- if (status == bad_input_status) "mrci_input_error" else "mrci_engine_error"
    stop(errorCondition(last, class = class))
  }
  if (!is.null(last)) warning(warningCondition(last, class = "mrci_unproved"))
  read_output(inside("out"))
}

start_java <- function(folder, command) {
  java_home <- Sys.getenv("JAVA_HOME")
  java <- Sys.which(if (nzchar(java_home)) file.path(java_home, "bin", "java") else "java")
  if (!nzchar(java)) fail("Java 17 or later is needed. Install it, or correct JAVA_HOME.")
  bundled <- system.file("java", package = "mrci")
  home <- if (nzchar(Sys.getenv("MRCI_HOME"))) path.expand(Sys.getenv("MRCI_HOME")) else bundled
  jar <- file.path(home, "mrci.jar")
  if (!file.exists(jar)) fail("There is no mrci.jar in ", home, ". Correct MRCI_HOME, or unset it.")
  words <- c(
    paste0("@", file.path(bundled, "jvm.options")),
    scan(text = Sys.getenv("JAVA_OPTS"), what = "", quiet = TRUE),
    "-cp", jar
  )
  log <- file.path(folder, "java")
  tuning <- file.path(folder, "tuning")
  # In the C locale, Java 17 garbles file names that are not ASCII.
  locale <- if (.Platform$OS.type == "unix" && !l10n_info()[["UTF-8"]]) "LC_ALL=C.UTF-8"
  run <- function(words, wait) {
    system2(java, shQuote(words), stdout = log, stderr = log, wait = wait, env = as.character(locale))
  }
  if (run(c(words, "mrci.cli.Tuning", tuning, command), TRUE) != 0) fail_to_run(folder)
  run(c(words[1], paste0("@", tuning), words[-1], "mrci.cli.Hosted", folder, Sys.getpid()), FALSE)
}

# R cannot be interrupted while it waits for a process, so it watches the folder instead.
await_status <- function(folder) {
  inside <- function(name) file.path(folder, name)
  silent <- 0
  while (!file.exists(inside("status"))) {
    Sys.sleep(0.02)
    alive <- file.exists(inside("alive"))
    if (alive) unlink(inside("alive"))
    silent <- if (alive) 0 else silent + 0.02
    failed <- silent > 1 && grepl("error|unable to", java_log(folder), ignore.case = TRUE)
    if (failed || silent > seconds_without_sign_of_life) fail_to_run(folder)
  }
  as.integer(read_text(inside("status")))
}

# On Windows, the log cannot be read while Java holds it.
java_log <- function(folder) {
  unreadable <- function(condition) ""
  tryCatch(read_text(file.path(folder, "java")), error = unreadable, warning = unreadable)
}

fail_to_run <- function(folder) fail("Java 17 or later did not run mrci:\n", java_log(folder))

fail <- function(...) stop(errorCondition(paste0(...), class = "mrci_engine_error"))
