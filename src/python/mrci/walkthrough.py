"""From a data frame to a merged result and a plot. It needs matplotlib.

Run it with ``python -m mrci.walkthrough``. It writes ``excess.png`` to the working folder.
"""

from __future__ import annotations

import mrci


def main() -> None:
    """Analyse the package's simulated study."""
    trials = mrci.example()
    people = trials[["subject", "condition"]].drop_duplicates()

    # The findings are printed, and the result has a row for each subject.
    result = mrci.analyze(trials, by="condition", no_robustness=True)
    print(mrci.table(result, "prediction")[["model", "brier", "log_loss"]])

    # The column id has the trials' own ids, so it always matches them.
    merged = people.merge(result[["id", "excess"]], left_on="subject", right_on="id")
    merged.boxplot("excess", by="condition").figure.savefig("excess.png")


if __name__ == "__main__":
    main()
