trials <- function(...) {
  plain <- list(id = "007", x = c(9, 12, 30), p = 0.5, sure = 4, choice = c("left", "left", "R"))
  changes <- list(...)
  plain[names(changes)] <- changes
  list2DF(lapply(plain, function(column) if (length(column) == 1) rep(column, 3) else column))
}
mapped <- function(command, data, ...) {
  command(data, left = "x@p|0@rest", right = "sure", subject_column = "id", ...)
}
understood <- function(data, ...) mapped(mrci_export, data, as = "choices", quiet = TRUE, ...)
labelled <- function(codes, labels) structure(codes, labels = labels, class = "haven_labelled")

test_that("the index is the one worked on paper", {
  # With the attention rules alone, two choices go to one and one to the other.
  row <- mapped(mrci_index, trials(), rules = c("A1", "A2"))
  expect_identical(row$mrci, 5 / 9)
  expect_identical(row$status, "optimal")
})

test_that("ids stay text", {
  ids <- c("007", "1e3", "=\u00e9\"1, 2")
  expect_setequal(mapped(mrci_index, trials(id = ids))$subject, ids)
  data <- trials(id = c(1e5, 7, 7))
  expect_warning(result <- mapped(mrci_index, data), "1e+05", fixed = TRUE, class = "mrci_ids")
  expect_identical(result$subject, c("7", "100000"))
  expect_identical(nrow(merge(data, result, by = "id")), 3L)
})

test_that("factors, logicals and labelled columns are choices", {
  plain <- understood(trials())
  sides <- factor(c("left", "left", "right"), levels = c("right", "left"))
  expect_identical(understood(trials(choice = sides, x = factor(c(9, 12, 30)))), plain)
  flags <- trials(choice = c(TRUE, TRUE, FALSE))
  expect_identical(understood(flags, left_value = TRUE, right_value = FALSE), plain)
  coded <- trials(
    choice = labelled(c(1, 1, 0), c(safe = 0, risky = 1)),
    x = labelled(c(9, 12, 30), c(jackpot = 30))
  )
  expect_identical(understood(coded, left_value = 1, right_value = 0), plain)
  expect_identical(understood(coded, left_value = "risky", right_value = "safe"), plain)
})

test_that("no digit is lost, and one third survives", {
  table <- understood(trials(x = c(1234.56789012345, 12, 30)))
  expect_match(paste(table$left, collapse = " "), "1234.56789012345", fixed = TRUE)
  # 12 with a chance of a third ties with 4, so EV abstains only if the third is exact.
  rules <- mapped(mrci_rules, trials(x = 12, p = 1 / 3), rules = "EV,A1,A2", quiet = TRUE)
  expect_identical(rules$coverage[rules$rule == "EV"], 0)
})

test_that("a problem file can be a data frame", {
  whole <- trials(problem = 1:3)
  path <- tempfile("my choices", fileext = ".csv")
  write.csv(whole[c("id", "problem", "choice")], path, row.names = FALSE)
  joined <- mapped(mrci_index, path, problem_file = whole[c("problem", "x", "p", "sure")])
  expect_identical(joined$mrci, mapped(mrci_index, whole)$mrci)
})

test_that("notes, errors and unproved results are native conditions", {
  expect_message(mapped(mrci_index, trials(), where = list(x = c(9, 12))), "where = \"x=9,12\"")
  expect_error(
    mapped(mrci_index, trials(choice = c("left", "left", "maybe"))[-1, ]),
    "^data, row 3, .*'maybe'.*left_value and right_value",
    class = "mrci_input_error"
  )
  expect_warning(
    mapped(mrci_index, trials(), solver = "greedy", quiet = TRUE),
    class = "mrci_unproved"
  )
})

test_that("MIP solvers need the full distribution", {
  expect_error(mapped(mrci_index, trials(), solver = "cpsat"), "MRCI_HOME")
  skip_if(Sys.getenv("MRCI_FULL") == "", "MRCI_FULL does not name a full distribution")
  Sys.setenv(MRCI_HOME = Sys.getenv("MRCI_FULL"))
  on.exit(Sys.unsetenv("MRCI_HOME"))
  expect_identical(
    mapped(mrci_index, trials(), solver = "cpsat")$mrci,
    mapped(mrci_index, trials())$mrci
  )
})

test_that("an interrupt stops Java", {
  skip_on_os("windows")
  study <- mrci_simulate(model = "rrm", subjects = 50)
  running <- function() system2("pgrep", c("-f", shQuote(paste0("[H]osted ", tempdir()))), FALSE)
  system(paste("(sleep 2; kill -INT", Sys.getpid(), ")"), wait = FALSE)
  ended <- tryCatch(mrci_test(study, null = "cpt", draws = 1e8), interrupt = function(e) "stopped")
  expect_identical(ended, "stopped")
  for (attempt in 1:100) if (running() == 0) Sys.sleep(0.1)
  expect_identical(running(), 1L)
})

test_that("a log that cannot be opened, as on Windows, does no harm", {
  folder <- tempfile()
  dir.create(file.path(folder, "java"), recursive = TRUE)
  expect_identical(mrci:::java_log(folder), "")
  skip_on_os("windows")
  system(paste("(sleep 1.5; echo 0 >", shQuote(file.path(folder, "status")), ")"), wait = FALSE)
  expect_identical(expect_silent(mrci:::await_status(folder)), 0L)
})

test_that("labels are the engine's to treat, in a spec file too", {
  plain <- understood(trials())
  expect_identical(understood(trials(choice = labelled(c(1, 1, 2), c(left = 1, right = 2)))), plain)
  spec <- tempfile()
  writeLines("--where arm!=practice", spec)
  arms <- trials(arm = labelled(c(1, 2, 2), c(practice = 1, real = 2)))
  expect_identical(nrow(understood(arms, spec = spec)), 2L)
})

test_that("a rule that read.csv has renamed is still a rule", {
  data <- read.csv(text = "subject,problem,choice,rule:mine\na,1,left,left\na,2,right,right")
  expect_message(expect_message(result <- mrci_index(data)), "rule:NAME")
  expect_identical(result$mrci, 1)
})

test_that("a model that read.csv has renamed is still a model, if it holds chances", {
  header <- "subject,left,right,choice,model:mine\n"
  data <- read.csv(text = paste0(header, "a,1,2,left,0.25\na,3,2,left,1"))
  result <- suppressMessages(mrci_test(data, null = "mine", draws = 19))
  expect_identical(result$null, "mine")
  data$model.mine <- c(3, 1)
  expect_error(suppressMessages(mrci_test(data, null = "mine", draws = 19)), "no null model")
})

test_that("lists keep their commas, and unused columns do no harm", {
  data <- trials(arm = c("gain, high", "gain", NA), essay = strrep("x", 40000))
  data$keys <- list(1, 2:3, NULL)
  expect_identical(understood(data, where = list(arm = "gain, high"))$left, "0@0.5|9@0.5")
  expect_error(understood(data, where = list(arm = character())), class = "mrci_input_error")
})

test_that("a path with an accent is read in the C locale", {
  skip_on_os("windows")
  locale <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", locale))
  Sys.setlocale("LC_CTYPE", "C")
  path <- paste0(tempfile(), rawToChar(as.raw(c(0xc3, 0xa9))))
  write.csv(trials(), path, row.names = FALSE)
  expect_identical(mapped(mrci_index, path, quiet = TRUE)$observations, 3)
})

test_that("a report is seen without its layout", {
  data <- mrci_example()
  data$condition <- factor(data$condition, c("treatment", "control"))
  seen <- NULL
  old <- options(mrci.progress = TRUE, viewer = function(page) seen <<- readLines(page, 1))
  on.exit(options(old))
  notes <- capture_messages(expect_output(
    result <- mrci_analyze(data, by = "condition", null = "utility", no_robustness = TRUE), "%"
  ))
  expect_match(notes, "reference = \"treatment\"", all = FALSE)
  print(mrci_report(result))
  expect_identical(seen, "<!DOCTYPE html>")
  expect_identical(mrci_table(result, "tests")$id, result$id)
  expect_error(mrci_figure(result, "nothing"), "twins", class = "mrci_input_error")
  skip_if_not_installed("knitr")
  chunk <- c("```{r}", "mrci_figure(result, 'twins')", "mrci_report(result)", "```")
  expect_match(knitr::knit(text = chunk, quiet = TRUE), "<svg.*<iframe srcdoc")
})

test_that("a frame is read as its CSV file and its Stata file are, type by type", {
  skip_if_not_installed("haven")
  skip_if_not_installed("bit64")
  numbers <- haven::labelled(c(1, 2, 2), c("4" = 1, "20" = 2))
  data <- trials(id = numbers, x = numbers, day = as.Date("2024-03-01") + c(0, 1, 1))
  stata <- tempfile(fileext = ".dta")
  haven::write_dta(data, stata)
  read <- function(data, ...) suppressWarnings(understood(data, ...))[c("subject", "left")]
  later <- read(data, where = list("day!" = as.Date("2024-03-01")))
  expect_identical(unique(later), data.frame(subject = "20", left = "0@0.5|20@0.5"))
  expect_identical(read(stata, where = "day!=2024-03-01"), later)

  large <- bit64::as.integer64(c("-2", "-12", "-9007199254740993"))
  data <- trials(id = large, x = large)
  path <- tempfile(fileext = ".csv")
  write.csv(data, path, row.names = FALSE)
  expect_identical(read(data), read(path))
  expect_identical(read(data, where = list(x = large[2]))$left, "-12@0.5|0@0.5")
})

test_that("ids match the input in the C locale, whether or not they are marked", {
  skip_on_os("windows")
  locale <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", locale))
  Sys.setlocale("LC_CTYPE", "C")
  for (id in c(rawToChar(as.raw(c(0x5a, 0x6f, 0xc3, 0xab))), "Zo\u00eb")) {
    expect_true(mapped(mrci_index, trials(id = id), quiet = TRUE)$subject %in% id)
  }
})

test_that("a full disk is named at once", {
  skip_if(Sys.getenv("MRCI_SMALL_DISK") == "", "MRCI_SMALL_DISK names no disk of 64 kB")
  calls <- c("mrci_index(data.frame(subject = 1:50000))", "mrci_simulate(model='ev', subjects=200)")
  for (call in calls) {
    said <- suppressWarnings(system2(
      file.path(R.home("bin"), "Rscript"), c("-e", shQuote(paste0("mrci::", call))),
      stdout = TRUE, stderr = TRUE, timeout = 60,
      env = paste0("TMPDIR=", shQuote(Sys.getenv("MRCI_SMALL_DISK")))
    ))
    expect_match(said, "No space left on device", all = FALSE)
  }
})

test_that("a wrong mapping warns even when quiet", {
  wrong <- data.frame(subject = 1:12, left = 1, right = 2, choice = "left")
  expect_warning(signs <- mrci_check(wrong, quiet = TRUE), "left_value = ", class = "mrci_mapping")
  expect_true(signs$warning[signs$check == "dominated"])
})

test_that("answers come from a data frame", {
  cases <- data.frame(subject = 7, count = c(3, 1), active = c("a b", "b"))
  answers <- data.frame(solver = c("first", "wide"), subject = 7, order = c("a b", "b"))
  expect_identical(mrci_accuracy(cases, answers = answers, quiet = TRUE)$worst_ratio, c(10 / 16, 1))
})

test_that("the main arguments come first, and those for files last", {
  expect_false(is.unsorted(match(c("by", "seed", "left"), names(formals(mrci_compare)))))
})
