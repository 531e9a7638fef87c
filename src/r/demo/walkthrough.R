# From a data frame to a merged result and a plot. The study is simulated.
library(mrci)
trials <- mrci_example()
people <- unique(trials[c("subject", "condition")])

# The findings are shown, and the result has a row for each subject.
result <- mrci_analyze(trials, by = "condition", no_robustness = TRUE)
mrci_table(result, "prediction")[c("model", "brier", "log_loss")]

# The column id has the trials' own ids, so it always matches them.
merged <- merge(people, result[c("id", "excess")], by.x = "subject", by.y = "id")
boxplot(excess ~ condition, merged)

# The whole report, in RStudio's viewer or a browser.
mrci_report(result)
