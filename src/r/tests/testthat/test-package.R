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
  expect_identical(mapped(mrci_index, trials(id = 1e5))$subject, "100000")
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
  expect_message(mapped(mrci_index, trials(), where = list(x = c(9, 12))), "--where")
  expect_error(
    mapped(mrci_index, trials(choice = c("left", "maybe", "right"))),
    "data.csv.*row 3.*'maybe'",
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
