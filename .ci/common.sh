# Sourced by each step. Gives it a scratch folder, $work, and a throwaway Maven repository.
# Set MAVEN_REPOSITORY if your own repository is not ~/.m2/repository.
set -euo pipefail
shopt -s nullglob
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# The last release.
release_commit=6192a66

work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
repository="$work/repository"

fail() {
  echo "$1" >&2
  exit 1
}

# Every group but dev.bodywork is a link to your own repository, so nothing is fetched twice.
link_repository() {
  local own="${MAVEN_REPOSITORY:-$HOME/.m2/repository}" group name
  mkdir -p "$repository/dev"
  for group in "$own"/* "$own"/dev/*; do
    name="${group#"$own"/}"
    [[ "$name" == dev || "$name" == dev/bodywork ]] || ln -s "$group" "$repository/$name"
  done
}

# maven ARGUMENT...: quiet, and on the throwaway repository.
maven() {
  [[ -d "$repository" ]] || link_repository
  mvn -B -ntp -q -Dmaven.repo.local="$repository" "$@"
}

# version_of TREE
version_of() {
  sed -n 's|^  <version>\(.*\)</version>.*|\1|p' "$1/pom.xml"
}

# install_published TREE OPTION...: builds the published modules, without tests or checks.
install_published() (
  cd "$1"
  shift
  modules=()
  for pom in */pom.xml; do
    grep -q '<maven.deploy.skip>true' "$pom" || modules+=(-pl "${pom%/pom.xml}")
  done
  maven install -Dquick -Dmaven.test.skip -am "${modules[@]}" "$@"
)

# installed_modules VERSION: the artifacts that have a jar in the throwaway repository.
installed_modules() {
  find "$repository/dev/bodywork" -path "*/$1/*.jar" | awk -F/ '{ print $(NF-2) }' | sort -u
}

# Puts the source of the last release in $work/release.
unpack_release() {
  git cat-file -e "$release_commit^{commit}" ||
    fail "The release, $release_commit, is not in this clone. Try: git fetch --unshallow"
  mkdir "$work/release"
  git archive "$release_commit" | tar -x -C "$work/release"
}
