<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>consumers</artifactId>
    <version>1</version>
  </parent>
  <artifactId>soot</artifactId>
  <dependencies>
    <dependency>
      <groupId>dev.validpath</groupId>
      <artifactId>validpath</artifactId>
      <version>${validpath.version}</version>
    </dependency>
    <dependency>
      <groupId>org.soot-oss</groupId>
      <artifactId>soot</artifactId>
      <version>4.6.0</version>
      <exclusions>
        <!-- ValidPath brings the same Heros, without its open range of Guava versions. -->
        <exclusion>
          <groupId>de.upb.cs.swt</groupId>
          <artifactId>heros</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
