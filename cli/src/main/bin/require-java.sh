# Sourced by the launchers. Sets $java to the path of the java command, and exits unless it is Java 25 or newer.
if ! java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java"); then
  echo "rbsp: ${JAVA_HOME:+$JAVA_HOME/bin/}java not found; install a JDK, version 25 or newer" >&2
  exit 2
fi
# -fullversion starts no JVM.
if [[ $("$java" -fullversion 2>&1) =~ full\ version\ \"(([0-9]+)[^\"]*) ]] && ((BASH_REMATCH[2] < 25)); then
  echo "rbsp: $java is Java ${BASH_REMATCH[1]}, but Java 25 or newer is required; set JAVA_HOME to such a JDK" >&2
  exit 2
fi
