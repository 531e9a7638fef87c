# Completes this folder from source, as R installs it. Maven builds the engine and the functions.
# The archive that Maven makes is complete already, and does not hold this file.

refuse <- function(...) stop("mrci: ", ..., call. = FALSE)

require_tool <- function(program, need) {
  if (!nzchar(Sys.which(program))) {
    refuse("building from source needs ", need, ". A ready archive needs only Java.")
  }
}

# R has copied this folder out of its repository by now, but remotes has noted where that is.
fetch_project <- function() {
  noted <- as.list(read.dcf("DESCRIPTION")[1, ])
  url <- if (identical(noted$RemoteType, "github")) {
    paste0("https://github.com/", noted$RemoteUsername, "/", noted$RemoteRepo, ".git")
  } else {
    noted$RemoteUrl
  }
  if (is.null(url) || is.null(noted$RemoteSha) || identical(noted$RemoteType, "local")) {
    refuse("install with remotes::install_git, or run R CMD INSTALL src/r in a checkout.")
  }
  require_tool("git", "git, which is not on the path. Install it")
  project <- tempfile("mrci")
  git <- function(...) system2("git", shQuote(c(...))) == 0
  fetched <- git("clone", "-q", "--no-checkout", "--", url, project) &&
    git("-C", project, "checkout", "-q", noted$RemoteSha)
  if (!fetched) refuse("git could not fetch ", noted$RemoteSha, " from ", url, ".")
  project
}

java_home <- Sys.getenv("JAVA_HOME")
require_tool(
  if (nzchar(java_home)) file.path(java_home, "bin", "javac") else "javac",
  "a JDK, version 17 or later, and none was found. Install one, or correct JAVA_HOME"
)
require_tool("mvn", "Maven, and mvn is not on the path. Install it")
project <- if (file.exists("../dist/r.xml")) normalizePath("../..") else fetch_project()
options <- c("-B", "-q", "package", "-Dmaven.test.skip=true", "-Darchives.skip=true")
here <- setwd(project)
status <- system2(Sys.which("mvn"), options)
setwd(here)
if (status != 0) refuse("Maven failed, and says why above. It needs a JDK of 17 or later.")
built <- file.path(project, "target", "r", "mrci", c("R", "man", "inst"))
unlink("inst", recursive = TRUE)
if (!all(file.copy(built, ".", recursive = TRUE))) refuse("the build could not be copied here.")
