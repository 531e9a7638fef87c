# Completes this folder from source, as R installs it. Maven builds the engine and the functions.
# The archive that Maven makes is complete already, and does not hold this file.

refuse <- function(...) stop("mrci: ", ..., call. = FALSE)

require_tool <- function(program, need) {
  if (!nzchar(Sys.which(program))) {
    refuse("building from source needs ", need, ". A ready archive needs only Java.")
  }
}

# Where remotes or pak has noted that the package came from.
noted_url <- function(noted) {
  hosts <- c(github = "github.com", gitlab = "gitlab.com", bitbucket = "bitbucket.org")
  if (!isTRUE(noted$RemoteType %in% names(hosts))) {
    return(if (!identical(noted$RemoteType, "local")) noted$RemoteUrl)
  }
  # The host that is noted is that of the API, such as api.github.com or git.example.org/api/v3.
  api <- c(noted$RemoteHost, hosts[[noted$RemoteType]])[1]
  host <- sub("/.*", "", sub("^(https?://)?(api\\.)?", "", api))
  paste0("https://", host, "/", noted$RemoteUsername, "/", noted$RemoteRepo, ".git")
}

# R has copied this folder out of its repository by now. MRCI_SOURCE names a checkout instead.
fetch_project <- function() {
  other_routes <- paste(
    "Clone the repository, and set MRCI_SOURCE to that folder.",
    "Or install the archive that mvn package makes there."
  )
  checkout <- Sys.getenv("MRCI_SOURCE")
  noted <- as.list(read.dcf("DESCRIPTION")[1, ])
  if (nzchar(checkout)) {
    description <- file.path(checkout, "src", "r", "DESCRIPTION")
    if (!file.exists(description) || read.dcf(description)[1, "Version"] != noted$Version) {
      refuse("MRCI_SOURCE must be a checkout of mrci ", noted$Version, ". Correct ", checkout, ".")
    }
    return(normalizePath(checkout))
  }
  url <- noted_url(noted)
  if (is.null(url) || is.null(noted$RemoteSha)) {
    refuse("only src/r was unpacked, as renv does, and the engine is beside it. ", other_routes)
  }
  require_tool("git", "git, which is not on the path. Install it")
  project <- tempfile("mrci")
  # A private repository needs git's own credentials, and nobody sees a prompt for them here.
  Sys.setenv(GIT_TERMINAL_PROMPT = "0")
  git <- function(...) system2("git", shQuote(c(...))) == 0
  fetched <- git("clone", "-q", "--no-checkout", "--", url, project) &&
    git("-C", project, "checkout", "-q", noted$RemoteSha)
  if (!fetched) refuse("git could not fetch ", noted$RemoteSha, " from ", url, ". ", other_routes)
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
