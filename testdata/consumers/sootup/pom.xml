<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>consumers</artifactId>
    <version>1</version>
  </parent>
  <artifactId>sootup</artifactId>
  <dependencies>
    <dependency>
      <groupId>dev.validpath</groupId>
      <artifactId>validpath</artifactId>
      <version>${validpath.version}</version>
    </dependency>
  </dependencies>
</project>
