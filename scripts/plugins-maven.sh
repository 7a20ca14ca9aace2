# The Maven builds that scripts/plugins runs.
maven=(mvn --batch-mode -Dvalidpath.version="$version")
goal=dev.validpath:validpath-maven-plugin:$version
checkout() { cp -r "$root/testdata/consumers/maven-plugin" "$work/$1" && cd "$work/$1"; }

checkout "a team's shop"
expect 1 "Maven, before compiling" "run the phase compile first" "${maven[@]}" "$goal:check"
expect 1 "Maven, a fault across two modules" \
  "[ERROR] $PWD/shop/src/main/java/shop/Shop.java:[5,1] " "${maven[@]}" compile "$goal:check"
also "No classes to check"
also "stock/Stock.java:5: "
also "run 'mvn compile $goal:baseline'"
also "// validpath:ignore"
holds shop/target/validpath/validpath.html 'return number'
holds target/validpath/validpath.sarif '"shop/src/main/java/shop/Shop.java"'
repeated="the last check is repeated"
expect 1 "Maven, nothing changed" "Shop.java:[5,1] " "${maven[@]}" compile "$goal:check"
also "$repeated"
holds target/validpath/validpath.sarif '"shop/src/main/java/shop/Shop.java"'
for copy in {.,shop,stock}/target/validpath/last-*/*.copy; do echo damaged >"$copy"; done
expect 1 "Maven, damaged copies of the last check" "Shop.java:[5,1] " "${maven[@]}" compile "$goal:check"
but_not "$repeated"
holds target/validpath/validpath.sarif '"shop/src/main/java/shop/Shop.java"'
expect 0 "Maven, warnings only, with another collector" "[WARNING] $PWD/shop/src/main/java/shop/Shop.java:[5,1] " \
  env JAVA_TOOL_OPTIONS=-XX:+UseSerialGC "${maven[@]}" compile "$goal:check" -Dvalidpath.failOn=never
expect 0 "Maven, skipping" "Skipped" "${maven[@]}" compile "$goal:check" -Dvalidpath.skip
printf 'validpath-models 1\nstock.Stock.name non-null\n' >team.models
expect 0 "Maven, models at the root" "0 findings" "${maven[@]}" compile "$goal:check" -Dvalidpath.models=team.models
expect 1 "Maven, an argument with a comma" "Shop.java:[5,1]" \
  "${maven[@]}" compile "$goal:check" -Dvalidpath.arguments=--exclude=a,b,--threads=1
but_not "incomplete"
expect 0 "Maven, a module that is all excluded" "leave no class" \
  "${maven[@]}" compile "$goal:check" -Dvalidpath.arguments=--exclude=shop
expect 0 "Maven, writing a baseline" "1 finding in $PWD/shop/validpath.baseline" \
  "${maven[@]}" compile "$goal:baseline"
also "accepted shop/Shop.java:5: high: "
for reports in target shop/target; do lacks $reports/validpath/validpath.sarif Shop.java; done
expect 0 "Maven, a baseline in a parallel build" "1 finding is in the baseline" \
  "${maven[@]}" -Pbound --threads 3 verify
expect 1 "Maven, a module of tests alone" "checks/Checks.java:[5,1] " \
  "${maven[@]}" -Pbound verify -Dvalidpath.tests
rm shop/validpath.baseline

cp -r . ../unchanged
expect 0 "Maven, since a checkout that has the fault" "classes too, and not shown" \
  "${maven[@]}" compile "$goal:check" -Dvalidpath.since=../unchanged
(cd ../unchanged && replace 's/: null/: "none"/' stock/src/main/java/stock/Stock.java && "${maven[@]}" --quiet compile >"$log")
expect 1 "Maven, since a checkout whose sibling gave no null" "Shop.java:[5,1] " \
  "${maven[@]}" compile "$goal:check" -Dvalidpath.since=../unchanged
cp shop/target/shop-1.jar shop/released.jar
expect 1 "Maven, since a JAR with unknown siblings" "the class path may have changed" \
  "${maven[@]}" compile "$goal:check" -Dvalidpath.since=released.jar
mend
expect 0 "Maven, a clean run" "0 findings" "${maven[@]}" -Pbound verify
echo damaged >shop/target/classes/Damaged.class
expect 1 "Maven, an incomplete check" "check is incomplete" \
  "${maven[@]}" compile "$goal:check" -Dmaven.main.skip

checkout "root last"
mkdir all && echo '<project><modelVersion>4.0.0</modelVersion><groupId>all</groupId><artifactId>all</artifactId>
<version>1</version><packaging>pom</packaging><modules><module>../stock</module></modules></project>' >all/pom.xml
expect 0 "Maven, a root that is cleaned last" "the whole build" "${maven[@]}" --file all -Pbound clean verify
holds all/target/validpath/validpath.sarif ValidPath

checkout "two faults"
spoil
expect 1 "Maven, one verdict, and nothing installed" "for 2 findings in shop, stock" \
  "${maven[@]}" -Pbound --threads 2 install
also "Skipping artifact installation"
holds target/validpath/validpath.sarif '"stock/src/main/java/stock/Stock.java"'
holds target/validpath/validpath.html 'stock.Stock.name(2)'
expect 1 "Maven, one module of several" "for 1 finding in stock; see $PWD/target/" \
  "${maven[@]}" --projects stock compile "$goal:check"

# A repository that has only what go-offline asks for, from the one that the builds above have filled.
filled=$(mvn --batch-mode --debug validate | sed -n 's/^\[DEBUG\] Using local repository at //p')
echo "<settings><mirrors><mirror><id>filled</id><mirrorOf>*</mirrorOf><url>file://$filled</url></mirror></mirrors></settings>" >settings.xml
apart=("${maven[@]}" --settings settings.xml -Dmaven.repo.local="$work/repository" -Pbound --projects stock)
"${apart[@]}" --quiet org.apache.maven.plugins:maven-dependency-plugin:3.9.0:go-offline \
  -DexcludeGroupIds=org.apache.maven.plugins >"$log" 2>&1 || fail "go-offline: $(tail -20 "$log")"
expect 1 "Maven, offline" "for 1 finding in stock" "${apart[@]}" --offline "$goal:check"

checkout maven-plugin
cp -r "$root/testdata/consumers/maven-awkward" "$work" && cd "$work/maven-awkward"
mkdir -p resources/src/main/resources/WEB-INF/lib
for resource in x.jar WEB-INF/lib/x.jar; do echo "no JAR" >resources/src/main/resources/$resource; done
expect 1 "Maven, Kotlin before compiling" "kotlin: there are sources, but no classes" "${maven[@]}" "$goal:check"
but_not "skipped: there are sources"
expect 0 "Maven, awkward modules, and medium findings as warnings" \
  "[WARNING] $PWD/versions/src/main/java/Clock.java:[3,1] " "${maven[@]}" compile "$goal:check"
also "[WARNING] $PWD/versions/src/main/java17/Clock.java:[5,1] "
but_not "Clock.java:[5,1] the result of getenv() may be null when length()"
if [ -n "$jdk25" ]; then
  echo "<toolchains><toolchain><type>jdk</type><provides><version>25</version></provides>
    <configuration><jdkHome>$jdk25</jdkHome></configuration></toolchain></toolchains>" >toolchains.xml
  expect 0 "Maven, a newer toolchain" "0 findings" \
    "${maven[@]}" --toolchains toolchains.xml -Ptoolchain --projects toolchain compile "$goal:check"
  holds toolchain/target/validpath/validpath.json '"missingClasses": 0'
fi
