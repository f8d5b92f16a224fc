#!/usr/bin/env bash
# The ways in which users get widetrail: a clone, the jar alone, and a dependency in Maven or Gradle.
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
  "$java" -jar widetrail.jar compare midori --design toy --forks 1 --json >toy.json
  grep -Eq '"vectorBits" : (128|256|512)' toy.json
done

echo "A separate Maven project that runs the README's example"
(cd "$root" && mvn -B -q install -DskipTests)
mkdir -p user/src/main/java/user
cd user
block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p;}" "$root/README.md"; }
{
  echo 'package user;'
  block java
} >src/main/java/user/Example.java
cp "$root/.ci/checks/Consumer.java" src/main/java/user
echo 'module user { requires dev.widetrail.ciphers; requires dev.widetrail.analysis; }' \
  >src/main/java/module-info.java
cat >pom.xml <<POM
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>user</groupId>
  <artifactId>user</artifactId>
  <version>1</version>
  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
  <dependencies>
$(block xml)
  </dependencies>
  <build><plugins><plugin>
    <artifactId>maven-compiler-plugin</artifactId>
    <version>3.16.0</version>
  </plugin></plugins></build>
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
path=target/classes:$(cat classpath.txt)
java -cp "$path" user.Consumer
echo "The same on the module path"
java --add-modules jdk.incubator.vector -p "$path" -m user/user.Consumer

echo "A solver that does not load says so"
if java -Djava.io.tmpdir="$scratch/missing" -cp "$path" user.Consumer >/dev/null 2>errors; then exit 1; fi
grep 'CP-SAT solver does not load' errors

echo "A Gradle project, on the class path and on the module path"
gradle=$(command -v gradle || echo "${XDG_CACHE_HOME:-$HOME/.cache}/widetrail-gradle/bin/gradle")
[ -x "$gradle" ] || micromamba create -y -q -p "${gradle%/bin/gradle}" -c conda-forge --no-deps gradle
touch settings.gradle
cat >build.gradle <<GRADLE
plugins { id 'application' }
$(block groovy)
application {
  mainModule = 'user'
  mainClass = 'user.Consumer'
}
tasks.register('runPlain', JavaExec) {
  classpath = sourceSets.main.runtimeClasspath
  mainClass = 'user.Consumer'
}
GRADLE
"$gradle" --no-daemon --quiet runPlain run

echo "The jar keeps each library's licences under its name, and none as its own"
cd "$root"
mvn -B -q -pl cli org.apache.maven.plugins:maven-dependency-plugin:build-classpath \
  -DincludeScope=runtime -Dmdep.outputFile="$scratch/all.txt"
mapfile -t jars < <(tr ':' '\n' <"$scratch/all.txt")
need unzip unzip
licences() {
  unzip -Z1 "$1" | grep -iE 'licen[cs]e|notice|copying|third-party|/(AL|L?GPL)[0-9]' | grep -vE '(/|\.class)$' || true
}
kept=0
for jar in "${jars[@]}"; do
  for file in $(licences "$jar"); do
    cmp <(unzip -p "$jar" "$file") \
      <(unzip -p cli/target/widetrail.jar "META-INF/third-party/$(basename "$jar" .jar)/$file")
    kept=$((kept + 1))
  done
done
echo "$kept files"
[ "$kept" -gt 0 ]
[ "$(licences cli/target/widetrail.jar | wc -l)" = "$kept" ]

echo "Each module requires all that its code uses, and exports its public packages"
sources=() modules=()
for descriptor in */src/main/module/module-info.java; do
  module=${descriptor%%/*}
  modules+=("dev.widetrail.$module")
  sources+=(--module-source-path "dev.widetrail.$module=$module/src/main/module:$module/src/main/java")
  diff <(sed -n 's/^ *exports \(.*\);/\1/p' "$descriptor" | sort) \
    <(find "$module/src/main/java" -name package-info.java -not -path '*/internal/*' \
      -exec sed -n 's/^package \(.*\);/\1/p' {} + | sort)
done
libraries=$(printf '%s\n' "${jars[@]}" | grep -v /dev/widetrail/ | paste -sd :)
javac -nowarn -proc:none -encoding UTF-8 -d "$scratch/modules" -p "$libraries" "${sources[@]}" \
  --module "$(IFS=, && echo "${modules[*]}")"
