choices <- data.frame(
  id = c("a", "a", "a", "b"), x = c("12@1/3|0@2/3", "5", "5", "5"), y = c(4, 9, 9, 9),
  choice = c("left", "right", "left", "right")
)
on_choices <- function(command, ...) {
  command(choices, left = "x", right = "y", subject_column = "id", quiet = TRUE, ...)
}
# MMx, the built-in rule.
bold <- function(menu) {
  best <- vapply(menu, function(lottery) max(lottery$payoffs), 0)
  if (sum(best == max(best)) == 1) which.max(best) else NA
}

test_that("each distinct menu is judged once, with every digit", {
  seen <- list()
  spy <- function(menu) {
    seen[[length(seen) + 1]] <<- menu[[1]]$chances
    2
  }
  table <- on_choices(mrci_rules, own_rules = list(spy = spy))
  expect_identical(table$coverage[table$rule == "spy"], table$coverage[table$rule == "A2"])
  expect_identical(seen, list(c(2 / 3, 1 / 3), 1))
})

test_that("a fault names the rule and the menu", {
  for (answer in list(TRUE, 0, 3, NaN, NULL, 1:2)) {
    expect_error(
      on_choices(mrci_index, own_rules = list(odd = function(menu) answer)),
      "against 4@1, rule odd returned", class = "mrci_input_error"
    )
  }
  expect_error(
    on_choices(mrci_index, own_rules = list(odd = function(menu) stop("No idea."))),
    "against 4@1, rule odd failed: No idea.", class = "mrci_input_error"
  )
  expect_error(on_choices(mrci_index, own_rules = list(bold)), "distinct names")
})

test_that("planning takes own rules", {
  own <- list(bold = bold)
  expect_identical(
    mrci_simulate(model = "rrm", weights = c(bold = 1), subjects = 2, own_rules = own)$choice,
    mrci_simulate(model = "rrm", weights = c(MMx = 1), subjects = 2)$choice
  )
  expect_warning(
    chosen <- mrci_design(problems = 6, candidates = 30, own_rules = own),
    class = "mrci_unproved"
  )
  power <- mrci_power(
    chosen,
    model = "rrm", weights = c(bold = 1), null = "permutation", subjects = 3, draws = 19,
    own_rules = own, rules = "bold,A1,A2"
  )
  expect_gt(power$mean_excess, 0)
})

test_that("a report keeps what repeats the run", {
  result <- on_choices(mrci_analyze, brief = TRUE, own_rules = list(bold = bold))
  kept <- file.path(attr(result, "report"), c("own-rules.txt", "own-rules.csv"))
  expect_match(readLines(kept[1]), "which.max", all = FALSE)
  expect_identical(on_choices(mrci_index, rule_file = kept[2])["n_bold"], result["n_bold"])
})

test_that("the manual's page runs", {
  skip_if(!nzchar(Sys.getenv("MRCI_FULL")))
  here <- setwd(Sys.getenv("MRCI_FULL"))
  on.exit(setwd(here))
  page <- paste(readLines("docs/your-own.md"), collapse = "\n")
  code <- regmatches(page, gregexpr("(?s)(?<=```r\n).*?(?=```)", page, perl = TRUE))[[1]]
  made <- new.env()
  suppressMessages(eval(parse(text = code), made))
  expect_match(page, sprintf("%.4f (95%%", made$scores$difference[1]), fixed = TRUE)
  expect_match(page, sprintf("%.3f", made$rejections$reject_05[1]), fixed = TRUE)
  expect_true(made$real > 0.99 && max(made$shares) < 0.01)
})
