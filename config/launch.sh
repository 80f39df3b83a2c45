# What the launchers of a checkout and of the distribution share. The caller sets $home.

fail() {
  echo "Error: $*" >&2
  exit 2
}

# Sets $jdk to a Java 25 or later that has the given tool. The default java is often older.
find_java() {
  local candidate on_path line
  on_path=$(command -v java || true)
  for candidate in "${TANDEM_JAVA_HOME:-}" "${JAVA_HOME:-}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* on-path; do
    if [ "$candidate" = on-path ] && [ -n "$on_path" ]; then
      candidate=$(dirname "$(dirname "$(readlink -f "$on_path")")")
    fi
    [ -x "$candidate/bin/$1" ] && [ -f "$candidate/release" ] || continue
    while read -r line; do
      if [[ $line =~ ^JAVA_VERSION=\"(([0-9]+)[0-9.]*) ]] && [ "${BASH_REMATCH[2]}" -ge 25 ]; then
        jdk=$candidate
        jdk_version=${BASH_REMATCH[1]}
        return
      fi
    done <"$candidate/release"
  done
  fail "Tandem needs a JDK 25 or later. Install one, or set TANDEM_JAVA_HOME to its folder."
}

# Runs a function while holding the lock file $1. The lock ends with its process.
exclusively() {
  (
    if command -v flock >/dev/null; then flock 9; fi
    "$2"
  ) 9>"$1"
}

# Records the classes that a run on the sample data loads, so that later runs find them parsed and verified.
# If that fails, an empty cache says not to try again.
make_class_cache() {
  [ ! -e "$cache" ] || return 0
  local work=$cache.partial
  echo "Preparing a faster start. This happens once and takes about half a minute." >&2
  rm -rf "$work"
  mkdir "$work"
  if "$jdk/bin/java" "${flags[@]}" -cp "$jars" -XX:AOTMode=record "-XX:AOTConfiguration=$work/list" tandem.cli.Main \
    run income-risk --store "$work/store" --out "$work/out" >/dev/null 2>&1 </dev/null &&
    "$jdk/bin/java" "${flags[@]}" -cp "$jars" -XX:AOTMode=create "-XX:AOTConfiguration=$work/list" \
      "-XX:AOTCache=$work/cache" >/dev/null 2>&1 </dev/null; then
    mv "$work/cache" "$cache"
  else
    : >"$cache"
  fi
  rm -rf "$work"
}

# Sets $flags to Java's options.
choose_flags() {
  local pages=/sys/kernel/mm/transparent_hugepage/enabled line kilobytes
  flags=(--add-modules=jdk.incubator.vector --add-opens=java.base/java.nio=ALL-UNNAMED
    --add-opens=java.base/java.io=ALL-UNNAMED --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow
    -XX:+UseParallelGC -XX:MaxRAMPercentage=70 -XX:-UsePerfData -Djava.awt.headless=true "-Dtandem.home=$home"
    -XX:+UnlockDiagnosticVMOptions -XX:-DisplayVMOutput "-XX:CompilerDirectivesFile=$home/config/compiler.json")
  # A long panel's arrays fill faster in huge pages. Java warns on standard output if it is refused them.
  if [ -r $pages ] && read -r line <$pages && [[ $line != *'[never]'* ]]; then
    flags+=(-XX:+UseTransparentHugePages)
  fi
  # A heap that starts near 2 GB seldom has to copy them. Unlike -Xms, a share gives way to a smaller -Xmx.
  if [ -r /proc/meminfo ] && read -r _ kilobytes _ </proc/meminfo && ((kilobytes < 100 << 20)); then
    flags+=("-XX:InitialRAMPercentage=$((kilobytes < 16 << 20 ? 12 : (200 << 20) / kilobytes))")
  fi
}

# Runs Tandem from the jars in the folder $1.
launch() {
  local lib=$1 flags jars cache
  shift
  choose_flags
  # The class cache holds only for the order of jars that it was made with, which must not follow the locale.
  jars=$(LC_ALL=C && printf '%s:' "$lib"/*.jar)
  jars=${jars%:}
  cache=$lib/../classes-$jdk_version.aot
  if [ ! -e "$cache" ] && [ "${1:-}" = run ] && [ -w "$lib/.." ]; then
    exclusively "$cache.lock" make_class_cache
  fi
  if [ -s "$cache" ]; then flags+=("-XX:AOTCache=$cache" '-Xlog:aot*=off' '-Xlog:cds*=off'); fi
  flags+=(-cp "$jars${TANDEM_CLASSPATH:+:$TANDEM_CLASSPATH}")
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then flags+=(-Dtandem.terminal=true); fi
  # Java cannot open a file with an accent in its name under the C locale.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  if [ -n "${TANDEM_JAVA_OPTS:-}" ]; then
    # shellcheck disable=SC2086
    exec "$jdk/bin/java" "${flags[@]}" $TANDEM_JAVA_OPTS tandem.cli.Main "$@"
  fi
  # The JVM always warns that the Vector API is incubating. Main takes standard error back from descriptor 3.
  exec "$jdk/bin/java" "${flags[@]}" -Dtandem.stderr.moved=true tandem.cli.Main "$@" 3>&2 2>/dev/null
}
