#!/usr/bin/env bash
# The ways in which users get widetrail: a clone, the jar alone, and a Maven dependency.
set -euo pipefail
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

echo "A clone in a path with spaces, built by two runs at once"
git clone -q "file://$root" "$scratch/my clone"
cd "$scratch"
"my clone/widetrail" classify aes >first.txt &
first=$!
"my clone/widetrail" classify aes >second.txt
wait "$first"
grep -q MDS first.txt
cmp first.txt second.txt

echo "A file name that is not ASCII, in the POSIX locale"
cp first.txt grøstl.txt
LC_ALL=POSIX "my clone/widetrail" classify grøstl.txt | cmp - first.txt

cp "$root/cli/target/widetrail.jar" .
for java in /usr/lib/jvm/*25*/bin/java; do
  [ -x "$java" ] || continue
  echo "The jar alone on $java"
  "$java" -jar widetrail.jar compare midori --design toy --json >toy.json
  grep -Eq '"vectorBits" : (128|256|512)' toy.json
done

echo "A separate Maven project that runs the README's example"
(cd "$root" && mvn -B -q install -DskipTests)
mkdir -p user/src/main/java
cd user
block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p;}" "$root/README.md"; }
block java >src/main/java/Example.java
cat >pom.xml <<POM
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>user</groupId>
  <artifactId>user</artifactId>
  <version>1</version>
  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
  <dependencies>
$(block xml)
  </dependencies>
</project>
POM
mvn -B -q compile org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath \
  -Dmdep.outputFile=classpath.txt
if grep -Eo '[^/]*(jmh|picocli)[^/]*\.jar' classpath.txt; then
  echo "these must not be on a user's class path" >&2
  exit 1
fi
tr ':' '\n' <classpath.txt | grep '/dev/widetrail/' | while read -r jar; do
  ls "${jar%.jar}-sources.jar" "${jar%.jar}-javadoc.jar" >/dev/null
done
java -cp "target/classes:$(cat classpath.txt)" Example | grep 'active S-boxes'
