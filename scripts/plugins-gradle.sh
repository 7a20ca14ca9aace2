# The Gradle builds that scripts/plugins runs.
[ -n "${GRADLES:-}" ] || echo "skipped: GRADLES names no Gradle to run"
for launcher in ${GRADLES:-}; do
  cd "$(mktemp -d "$work/gradle shop.XXXX")"
  cp -r "$root/testdata/consumers/gradle-plugin/." .
  for module in stock shop; do cp -r "$root/testdata/consumers/maven-plugin/$module/src" $module; done
  echo "no classes" | tee shop/native.so >shop/shop.pom
  mkdir -p stock/src/test/java && echo 'class StockTest {}' >stock/src/test/java/StockTest.java
  gradle=("$launcher" --offline --console plain --warning-mode fail --configuration-cache
    --gradle-user-home "$work/gradle-home" -Dorg.gradle.daemon.idletimeout=60000 -PvalidpathVersion="$version")
  name=$("${gradle[@]}" --version | grep '^Gradle ')
  reports=build/reports/validpath

  expect 1 "$name, a fault across two projects" \
    "$PWD/shop/src/main/java/shop/Shop.java:5: error: " "${gradle[@]}" build
  also "flat/Flat.java:5: warning: "
  also "run 'gradle validpathBaseline'"
  holds stock/$reports/main/validpath.sarif '"validpath/stock/"'
  holds stock/$reports/test/validpath.sarif '"validpath/stock:test/"'
  expect 1 "$name, the same again" "Shop.java:5: error: " "${gradle[@]}" build
  also "Reusing configuration cache"
  echo 'allprojects { tasks.matching { it.name == "validpathCheck" }.configureEach { onlyIf { false } } }' >"$work/skip.gradle"
  expect 0 "$name, a check skipped after it failed" "validpathCheck SKIPPED" "${gradle[@]}" check -I "$work/skip.gradle"
  expect 0 "$name, another project alone" "BUILD SUCCESSFUL" "${gradle[@]}" :stock:validpathCheck
  expect 0 "$name, a baseline" "1 finding is in the baseline" "${gradle[@]}" validpathBaseline check
  expect 0 "$name, up to date" ":shop:validpathCheck UP-TO-DATE" "${gradle[@]}" check
  rm shop/validpath.baseline

  old=$(mktemp -d "$work/old.XXXX") && cp -r . "$old"
  expect 0 "$name, since a checkout that has the fault" "too, and not shown" "${gradle[@]}" check -Psince="$old"
  sed 's/: null/: "none"/' stock/src/main/java/stock/Stock.java >"$old/Stock.java"
  "${JAVA_HOME:+$JAVA_HOME/bin/}javac" -d "$old/stock/build/classes/java/main" "$old/Stock.java"
  expect 1 "$name, since a checkout whose sibling gave no null" "Shop.java:5: error: " \
    "${gradle[@]}" check -Psince="$old"

  spoil
  expect 1 "$name, one verdict" "for 2 findings in shop, stock" "${gradle[@]}" check
  holds $reports/validpath.sarif '"stock/src/main/java/stock/Stock.java"'
  holds $reports/validpath.html 'stock.Stock.name(2)'
  mend
  expect 0 "$name, a clean project, isolated from the others" "0 findings" \
    "${gradle[@]}" :shop:check -Dorg.gradle.unsafe.isolated-projects=true
  if [ -n "$jdk25" ]; then
    echo 'package flat; class Scoped { Object made = ScopedValue.newInstance(); }' >flat/flat/Scoped.java
    expect 0 "$name, a newer toolchain" "1 finding" \
      "${gradle[@]}" :flat:check -Ptoolchain -Dorg.gradle.java.installations.paths="$jdk25"
    holds flat/$reports/main/validpath.json '"missingClasses": 0'
  fi
  "$launcher" --gradle-user-home "$work/gradle-home" --stop >/dev/null
done
