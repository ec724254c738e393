dependencyResolutionManagement {
  repositoriesMode = RepositoriesMode.FAIL_ON_PROJECT_REPOS
  repositories {
    mavenLocal { content { includeGroup("example") } }
    mavenCentral()
  }
}

include("direct", "companions", "with-moshi", "pairs", "undeclared", "variants", "unlinked")
include("kotlin", "kotlin-1", "spring-boot")
