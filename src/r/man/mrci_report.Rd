\name{mrci_report}
\alias{mrci_report}
\alias{mrci_figure}
\alias{mrci_table}
\title{See a Report, Its Figures and Its Tables}
\description{
A report or a figure opens in RStudio's viewer or a browser when it is printed. In a knitted
document or in Jupyter, it is shown inline.
}
\usage{
mrci_report(result)
mrci_figure(result, name = NULL)
mrci_table(result, name = NULL)
}
\arguments{
\item{result}{What \code{\link{mrci_analyze}} returned, or the folder of a report.}
\item{name}{The name of a figure or a table. Without one, all their names are returned.}
}
\value{The path of the report or the figure, of class \code{mrci_view}; or the table as a data frame.}
\examples{
result <- mrci_analyze(mrci_example(), no_robustness = TRUE, quiet = TRUE)
mrci_figure(result)
mrci_figure(result, "twins")
mrci_table(result, "twins")
mrci_report(result)
}
