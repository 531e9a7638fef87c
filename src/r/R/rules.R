# Applies the user's own functions to each distinct menu.

with_rule_file <- function(command, arguments) {
  rules <- arguments[["own_rules"]]
  arguments$own_rules <- NULL
  if (length(rules) == 0) {
    return(arguments)
  }
  named <- !is.null(names(rules)) && all(nzchar(names(rules))) && !anyDuplicated(names(rules))
  if (!is.list(rules) || !named || !all(vapply(rules, is.function, TRUE))) {
    refuse("own_rules must be functions with distinct names, as in list(cautious = my_function).")
  }
  files <- arguments[["rule_file"]]
  files <- if (is.data.frame(files)) list(files) else as.list(files)
  arguments$rule_file <- c(files, list(judge(rules, list_menus(command, arguments))))
  code <- vapply(rules, function(rule) paste(deparse(rule), collapse = "\n"), "")
  arguments$rule_code <- paste0("# Rule ", names(rules), ", in R\n", code, "\n", collapse = "\n")
  arguments
}

list_menus <- function(command, arguments) {
  if (command %in% c("design", "simulate")) {
    arguments$list_menus <- TRUE
  } else if (is.null(arguments[["data"]])) {
    refuse("own_rules needs data, whose menus the functions can judge.")
  } else {
    command <- "export"
    arguments <- c(arguments[c("data", reading_arguments)], as = "menus")
  }
  # The run itself will say what was read.
  arguments$quiet <- TRUE
  suppressWarnings(run_command(command, arguments), classes = "mrci_mapping")
}

# The nearest double to each decimal or fraction.
exact_numbers <- function(texts) {
  denominators <- ifelse(grepl("/", texts, fixed = TRUE), sub(".*/", "", texts), "1")
  as.numeric(sub("/.*", "", texts)) / as.numeric(denominators)
}

judge <- function(rules, outcomes) {
  payoffs <- exact_numbers(outcomes$exact_payoff)
  chances <- exact_numbers(outcomes$exact_chance)
  keys <- unique(outcomes$menu)
  menus <- lapply(split(seq_along(payoffs), match(outcomes$menu, keys)), function(rows) {
    lapply(unname(split(rows, outcomes$option[rows])), function(own) {
      list(payoffs = payoffs[own], chances = chances[own])
    })
  })
  columns <- Map(
    function(name, rule) vapply(unname(menus), recommendation, 0, name, rule), names(rules), rules
  )
  names(columns) <- paste0("rule:", names(rules))
  list2DF(c(list(menu = keys), columns))
}

recommendation <- function(menu, name, rule) {
  fault <- function(...) {
    shown <- vapply(menu, function(one) paste0(one$payoffs, "@", one$chances, collapse = "|"), "")
    refuse("At the menu ", paste(shown, collapse = " against "), ", rule ", name, " ", ...)
  }
  position <- withCallingHandlers(
    rule(menu),
    error = function(error) fault("failed: ", conditionMessage(error))
  )
  single <- is.atomic(position) && length(position) == 1
  # TRUE would pass for the first option, and NaN for an abstention.
  abstains <- single && is.na(position) && !identical(as.character(position), "NaN")
  if (!abstains && !(single && is.numeric(position) && position %in% seq_along(menu))) {
    fault(
      "returned ", deparse(position, nlines = 1), ". Return a position from 1 to ", length(menu),
      ", or NA to abstain."
    )
  }
  as.numeric(position)
}
