<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>team</artifactId>
    <version>1</version>
  </parent>
  <artifactId>checks</artifactId>
  <dependencies>
    <dependency>
      <groupId>example</groupId>
      <artifactId>stock</artifactId>
      <version>1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
