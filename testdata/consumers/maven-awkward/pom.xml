<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- Modules that compile, and that a plugin could trip over. -->
  <parent>
    <groupId>example</groupId>
    <artifactId>team</artifactId>
    <version>1</version>
    <relativePath>../maven-plugin</relativePath>
  </parent>
  <artifactId>awkward</artifactId>
  <packaging>pom</packaging>
  <modules>
    <module>resources</module>
    <module>bundle</module>
    <module>skipped</module>
    <module>kotlin</module>
    <module>versions</module>
  </modules>
  <profiles>
    <profile>
      <id>toolchain</id>
      <modules>
        <module>toolchain</module>
      </modules>
    </profile>
  </profiles>
</project>
