# What the scripts of a checkout share. The caller sets root to the checkout's folder.
. "$root/features/org.limen.feature/root/unix/bin/common.sh"

maven_version=3.9.16
cache=$root/.cache
product=$cache/product

# Installs those of gtk, fonts and xvfb that are missing, where that needs no password.
provide_packages() {
  find_missing "$@"
  if [ -n "$missing" ] && [ -n "$install_command" ]; then
    if [ "$(id -u)" -eq 0 ]; then
      as_root='env'
    elif sudo -n true 2>/dev/null; then
      as_root='sudo -n env'
    else
      require_packages "$@"
    fi
    echo "Installing:$missing" >&2
    $as_root DEBIAN_FRONTEND=noninteractive sh -c "$install_command" </dev/null >&2 || true
  fi
  require_packages "$@"
}

# Sets mvn to a Maven 3.9, which Tycho needs. Another Maven fetches it through the user's mirrors.
find_maven() {
  mvn=$cache/apache-maven-$maven_version/bin/mvn
  [ ! -x "$mvn" ] || return 0
  command -v mvn >/dev/null || fail "Building needs Maven, and mvn was not found. Install Maven 3.6.3 or later."
  case $(cd / && mvn -B --version 2>/dev/null) in
    *"Apache Maven 3.9."*) mvn=mvn && return ;;
  esac
  echo "Getting Maven $maven_version" >&2
  # Outside the checkout, because an older Maven cannot load its extensions.
  download=$(mktemp -d)
  (cd "$download" && mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
    "-Dartifact=org.apache.maven:apache-maven:$maven_version:tar.gz:bin" -DoutputDirectory=. &&
    tar -xzf apache-maven-*.tar.gz) </dev/null >"$cache/build.log" 2>&1 ||
    fail "Could not get Maven $maven_version. See $cache/build.log."
  rm -rf "$cache/draft"
  mv "$download/apache-maven-$maven_version" "$cache/draft"
  mv "$cache/draft" "$cache/apache-maven-$maven_version"
  rm -r "$download"
}

# Waits for any other build of this checkout. The lock goes when descriptor 9 is closed.
lock_build() {
  mkdir -p "$cache" && [ -w "$cache" ] || fail "Limen must be built, but $root cannot be written to."
  exec 9>"$cache/lock"
  if command -v flock >/dev/null; then
    flock 9
  else
    perl -e 'open(my $lock, ">&=", 9) or die; flock($lock, 2) or die'
  fi
}

# Lists what the product is made from, and lists twice what is newer than the given file.
list_sources() (
  cd "$root" && find pom.xml .mvn targetplatform bundles features \
    releng/org.limen.product releng/org.limen.benchmarks \
    \( -name target -o -name lib -o -path '*/src/test' -o -name '*.tests' -o -name '.?*' ! -name .mvn \) \
    -prune -o -type f -print -newer "$1" -print
)

is_built() {
  [ -f "$product/.sources" ] && [ "$(list_sources "$product/.sources")" = "$(cat "$product/.sources")" ]
}

prepare_build() {
  find_java javac
  export JAVA_HOME="$java_home"
  use_unicode
  lock_build
  find_maven
}

# Runs Maven with these arguments, under $maven_wrapper if that is set. Call prepare_build first.
run_maven() {
  # Listed before the build, so that an edit made during it counts as new.
  # shellcheck disable=SC2094
  list_sources "$cache/sources" >"$cache/sources"
  (cd "$root" && MAVEN_OPTS="-XX:+UseSerialGC -XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" \
    ${maven_wrapper:-} "$mvn" -B -ntp "$@" </dev/null 9>&-)
}

# Puts the product that Maven has just made where ./limen runs it, out of the next build's way.
adopt_product() {
  made=$(find "$root/releng/org.limen.product/target/products" -name artifacts.xml ! -path '*/p2/*')
  rm -rf "$cache/draft" "$cache/benchmarks"
  cp -Rp "${made%/*}" "$cache/draft"
  cp -R "$root/releng/org.limen.benchmarks/target/classes" "$cache/benchmarks"
  rm -rf "$product"
  mv "$cache/draft" "$product"
  archive_classes "$product" "$java_home"
  mv "$cache/sources" "$product/.sources"
}

# Saves the classes that commands load, which halves their start-up, and lists the quick
# commands. They also run without either.
archive_classes() {
  find_class_path "$1"
  "$2/bin/java" -Xlog:disable -XX:+UseSerialGC "-XX:ArchiveClassesAtExit=$1/bin/classes.jsa" \
    -Djava.awt.headless=true -cp "$class_path" org.limen.cli.WarmUp \
    </dev/null >"$1/bin/quick-commands.txt" 2>/dev/null || true
}

build_if_needed() {
  is_built && return
  prepare_build
  if ! is_built; then
    echo "Building Limen. The first build takes a few minutes; its log is $cache/build.log." >&2
    if ! run_maven clean package -Dmaven.test.skip=true \
      -pl '!bundles/org.limen.workbench.tests,!releng/org.limen.repository,!releng/org.limen.acceptance' \
      >"$cache/build.log" 2>&1; then
      sed -n '/BUILD FAILURE/,$p' "$cache/build.log" | grep ERROR | head -n 30 >&2
      fail "The build failed. See $cache/build.log."
    fi
    adopt_product
  fi
  exec 9>&-
}
