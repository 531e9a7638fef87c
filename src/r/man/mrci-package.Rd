\name{mrci-package}
\alias{mrci-package}
\alias{mrci}
\alias{mrci_usage}
\alias{mrci_example}
\title{The Maximum Rule Concentration Index, Exactly}
\description{
Each function runs the mrci command of its name, and returns its table as a data frame.
Start with \code{\link{mrci_analyze}} and \code{\link{mrci_report}}, or run
\code{demo("walkthrough", package = "mrci")}.
\code{mrci_example} gives a small simulated study: 40 subjects in two conditions, with 30 problems
each. \code{mrci_usage} prints a command's options, as the command line lists them.
}
\usage{
mrci_example()
mrci_usage(command)
}
\arguments{\item{command}{The name of a command, such as \code{"index"}.}}
\section{Arguments}{
A vector gives several values. A named vector or list gives pairs, as in
\code{where = list(arm = c("a", "b"))}. Any argument that takes a file also takes a data frame.
The arguments that say how data are read are in \link{mrci_reading}.
}
\section{Your own rules and models}{
\code{own_rules} adds functions of yours to the library of rules. A column \code{model:NAME} in the
data gives the chances of a model of yours, which \code{\link{mrci_test}} and
\code{\link{mrci_predict}} then know by that name.
}
\section{Data frames}{
Numbers keep every digit, and a factor gives its labels. A labelled column, as from \pkg{haven}, is
treated as in a Stata file: name either its codes or its labels. Messages number rows as the data
frame does. \code{subject} comes back as text, so merge by the column \code{id}.
}
\section{Conditions}{
Notes are messages. Progress shows in an interactive session, or as
\code{options(mrci.progress = TRUE)} says. \code{quiet = TRUE} silences both.
Bad input is an error of class \code{mrci_input_error}, and any other failure
is a \code{mrci_engine_error}. A value that is not proved optimal gives a warning of class
\code{mrci_unproved}. A sign that the data were misread gives one of class \code{mrci_mapping}. An interrupt stops Java.
}
\section{Java}{
Java 17 or later is found through \env{JAVA_HOME} or the path, and takes \env{JAVA_OPTS}.
For the solvers cpsat and scip, and for a result of \code{\link{mrci_design}} that is proved optimal,
set \env{MRCI_HOME} to the folder of a full distribution.
}
\examples{
head(mrci_example())
mrci_usage("index")
}
