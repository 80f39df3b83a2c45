# The task image, as `tandem image` builds it. It has no base image, shell or package manager. It holds
#   /opt/java  a runtime that jlink cuts from the JDK that runs Tandem,
#   /lib...    the C libraries that this runtime loads, copied from this machine,
#   /app       Tandem, the libraries that its operators reach, and all of TANDEM_CLASSPATH.

name: localhost/tandem

# A container runs as the user who starts it, or as this one if that is root or nobody says.
user: "65532:65532"

# Add here any module of the JDK that your own operators need.
modules:
  - java.base
  - java.logging
  - java.sql
  - java.xml
  - jdk.charsets
  - jdk.incubator.vector
  - jdk.unsupported

java_options:
  - --add-modules=jdk.incubator.vector
  - --add-opens=java.base/java.nio=ALL-UNNAMED
  - --sun-misc-unsafe-memory-access=allow
  - -XX:+UseParallelGC
  - -XX:-UsePerfData
  - -Djava.awt.headless=true
