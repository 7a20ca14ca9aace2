<?xml version="1.0" encoding="UTF-8"?>
<!-- For Soot's option "plugin". docs/soot.md has the command and the phase options. -->
<soot-plugins xmlns="http://github.com/Sable/soot/plugins">
  <phase-plugin phase="wjtp.validpath" class="dev.validpath.soot.ValidPathPlugin"/>
</soot-plugins>
