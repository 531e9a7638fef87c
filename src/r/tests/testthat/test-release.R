# Calls written for earlier releases keep working. MRCI_RELEASE has what 0.4.0 wrote.
release <- Sys.getenv("MRCI_RELEASE")
skip_if(release == "", "MRCI_RELEASE does not name the files of release 0.4.0")

path <- function(name) file.path(release, name)
read <- function(name) read.csv(path(name), check.names = FALSE)
study <- read("study.csv")
lists <- read("holt-laury.csv")

# The line of commands.txt, a column that is exact, and the same call from R.
expect_kept <- function(line, column, table) {
  released <- read(paste0("printed/", line, ".txt"))
  testthat::expect_identical(names(table)[seq_along(released)], names(released))
  testthat::expect_true(column %in% names(released))
  testthat::expect_equal(table[[column]], released[[column]], tolerance = 1e-13)
}

test_that("released calls keep their tables", {
  expect_kept(2, "shapley_SAL", mrci_index(study, attribution = TRUE, threshold = 0.2))
  expect_kept(7, "assigned", mrci_explain(data = study, subject = "sim2"))
  expect_kept(8, "model", mrci_fit(study))
  expect_kept(16, "mrci", mrci_frontier(study, hold_out = "subjects"))
  expect_kept(19, "mrci", mrci_robustness(study, check = "threshold"))
  expect_kept(22, "instances", mrci_accuracy(study, solvers = c("greedy", "exact")))
  expect_kept(24, "active", mrci_export(study, as = "instances", repetitions = c(2, "all")))
  expect_kept(30, "mrci", mrci_index(
    list(study),
    rules = c("paper", "EV"), family = list(cautious = c("MMn", "DIS"))
  ))
  expect_kept(31, "mrci", mrci_index(
    read("wide.csv"),
    subject_column = "id", wide_problems = "q*", problem_file = lists
  ))
  expect_kept(38, "excess", mrci_compare(
    path("lab.csv"),
    spec = path("lab.spec"), by = "arm", reference = "control", draws = 99
  ))
  expect_kept(39, "rule", mrci_rules())
  expect_kept(44, "null", mrci_test(
    study,
    null = c("tk92-clustered", "permutation-problems"), statistic = "excess", draws = 19
  ))
  expect_kept(50, "problems", mrci_power(
    lists,
    model = "rrm", problems = c(5, 10), repetitions = 2, subjects = 10
  ))
  expect_kept(53, "count", mrci_simulate(
    model = "tk92", menus = lists, subjects = 2, repetitions = 3, clustering = 0.3, lambda = 2
  ))
  expect_kept(54, "count", mrci_simulate(
    model = "rrm", weights = c(EV = 1, A1 = 1), subjects = 2, problems = 4
  ))
  expect_kept(55, "shapley_SAL", mrci_index(read("menus.csv"), attribution = TRUE))
  expect_kept(61, "group", mrci_index(
    read("switches.csv"),
    switch_column = "first", problem_file = lists, subject_file = read("people.csv"), by = "arm"
  ))
  expect_kept(66, "reference", head(
    mrci_predict(study, summary = TRUE, folds = "all", reference = "cpt"),
    nrow(read("printed/66.txt"))
  ))
  expect_kept(69, "check", mrci_check(path("lab.csv"), spec = path("lab.spec")))
  expect_kept(70, "bound", mrci_verify(study, certificate = path("proofs.jsonl")))
  expect_kept(71, "subjects", mrci_mixture(read("twelve.csv")))
  expect_kept(73, "choices", mrci_problems(read("twelve.csv")))
  expect_kept(80, "mean_abs_error", mrci_accuracy(
    read("cases.csv"),
    answers = read("answers.csv"), solvers = c("greedy-widest", "greedy-rules"), restarts = c(1, 10)
  ))
  Sys.setenv(MRCI_HOME = Sys.getenv("MRCI_FULL"))
  on.exit(Sys.unsetenv("MRCI_HOME"))
  expect_kept(52, "separation", mrci_design(lists, problems = 4, summary = TRUE))
})

test_that("analyze returns the index, and other results keep their types", {
  out <- tempfile()
  index <- mrci_analyze(
    path("lab.csv"),
    spec = path("lab.spec"), out = out, draws = 19, no_robustness = TRUE
  )
  expect_true(is.data.frame(index))
  expect_equal(index$mrci, read("report/index.csv")$mrci)
  expect_true(file.exists(file.path(out, "report.html")))
  expect_match(mrci_export(study, as = "lp", subject = "sim1"), "Maximize")
  expect_output(mrci_usage("index"), "--attribution")
  expect_error(mrci_replicate(bbs = path("study.csv"), out = out), class = "mrci_input_error")
})

test_that("every released argument is kept, and a released report opens", {
  for (page in setdiff(list.files(path("help")), "completion.txt")) {
    lines <- grep("^ {6}--", readLines(path(file.path("help", page))), value = TRUE)
    released <- setdiff(gsub("-", "_", sub("^ {6}--([a-z0-9-]+).*", "\\1", lines)), "format")
    kept <- names(formals(paste0("mrci_", sub(".txt", "", page, fixed = TRUE))))
    expect_gt(length(released), 0)
    expect_identical(setdiff(released, kept), character())
  }
  expect_true(file.exists(mrci_figure(path("report"), "twins")))
  expect_equal(mrci_table(path("report"), "index")$mrci, read("report/index.csv")$mrci)
})
