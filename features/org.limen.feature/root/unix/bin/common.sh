# Shared by the product's launcher and the scripts of a checkout.

# Vector code is slow until it is fully compiled, so the solver's is compiled early and waited for.
vector_options="--add-modules=jdk.incubator.vector -XX:CompileCommand=quiet
  -XX:CompileCommand=BackgroundCompilation,org.limen.solver.code.Generated*::run,false
  -XX:CompileCommand=CompileThresholdScaling,org.limen.solver.code.Generated*::run,0.02"

fail() {
  printf 'limen: %s\n' "$1" >&2
  exit "${2:-1}"
}

# Whether the Java in this folder is version 21 or later, and has the given tool.
java_will_do() {
  [ -x "$1/bin/$2" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r key _ version _; do
    if [ "$key" = JAVA_VERSION ]; then
      [ "${version%%[!0-9]*}" -ge 21 ] 2>/dev/null
      return
    fi
  done <"$1/release"
  return 1
}

# Sets java_home to a Java 21+ that has the given tool. The default java is often an older one.
find_java() {
  java_home=${JAVA_HOME:-}
  java_will_do "$java_home" "$1" && return
  if on_path=$(command -v "$1"); then
    java_home=$(readlink -f "$on_path")
    java_home=${java_home%/bin/*}
    java_will_do "$java_home" "$1" && return
  fi
  # On macOS the java on PATH is a stub, and this program knows the real ones.
  if [ -x /usr/libexec/java_home ]; then
    java_home=$(/usr/libexec/java_home -v 21+ 2>/dev/null) || java_home=
    java_will_do "$java_home" "$1" && return
  fi
  for java_home in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    java_will_do "$java_home" "$1" && return
  done
  fail "Java 21 or later is needed, and was not found. Install a JDK, or set JAVA_HOME to one."
}

# In an ASCII locale Java garbles Greek names in arguments, and accents in paths.
use_unicode() {
  if [ "$(locale charmap 2>/dev/null)" = ANSI_X3.4-1968 ]; then
    export LC_ALL=C.UTF-8
  fi
}

# Sets class_path to the jars that commands need, in the product in the given folder.
find_class_path() {
  class_path=
  while read -r bundle; do
    for jar in "$1/plugins/$bundle"_*.jar; do
      [ ! -f "$jar" ] || class_path=${class_path:+$class_path:}$jar
    done
  done <"$1/bin/classpath.txt"
  for jar in "$1"/lib/*.jar; do
    class_path=$class_path:$jar
  done
}

# Whether these arguments ask for the workbench: none, or only files for it to open.
opens_workbench() {
  case ${1-.model} in
    *.scenario | *.model | *.ode) return 0 ;;
    *) return 1 ;;
  esac
}

on_linux() {
  [ "$(uname)" = Linux ]
}

require_display() {
  if on_linux && [ -z "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ]; then
    fail "The workbench needs a display, and there is none. Commands need none: see limen --help." 2
  fi
}

has_gtk() {
  libraries=$(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) || return 0
  case $libraries in
    *libgtk-3.so*) return 0 ;;
    *) return 1 ;;
  esac
}

has_fonts() {
  [ -n "$(fc-list 2>/dev/null | head -n 1)" ]
}

has_xvfb() {
  command -v xvfb-run >/dev/null && command -v xauth >/dev/null
}

# Sets missing to those of gtk, fonts and xvfb that are asked for and absent,
# and install_command to what root would run to add them.
find_missing() {
  missing='' debian='' fedora='' arch='' install_command=
  on_linux || return 0
  for need; do
    "has_$need" && continue
    missing="$missing $need"
    case $need in
      gtk) set -- libgtk-3-0 gtk3 gtk3 ;;
      fonts) set -- 'fontconfig fonts-dejavu-core' 'fontconfig dejavu-sans-fonts' 'fontconfig ttf-dejavu' ;;
      xvfb) set -- 'xvfb xauth' 'xorg-x11-server-Xvfb xorg-x11-xauth' xorg-server-xvfb ;;
    esac
    debian="$debian $1" fedora="$fedora $2" arch="$arch $3"
  done
  if command -v apt-get >/dev/null; then
    install_command="apt-get update; apt-get install -y --no-install-recommends$debian"
  elif command -v dnf >/dev/null; then
    install_command="dnf install -y$fedora"
  elif command -v pacman >/dev/null; then
    install_command="pacman -S --noconfirm$arch"
  fi
}

require_packages() {
  find_missing "$@"
  [ -z "$missing" ] || fail "Missing from this system:$missing.${install_command:+ To install, run:
  sudo sh -c '$install_command'}"
}
