<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-loopdesk-plant">
    <comment>Loopdesk plant</comment>
    <icon name="loopdesk"/>
    <glob pattern="*.plant"/>
  </mime-type>
  <mime-type type="application/x-loopdesk-loop">
    <comment>Loopdesk loop</comment>
    <icon name="loopdesk"/>
    <glob pattern="*.loop"/>
  </mime-type>
  <mime-type type="application/x-loopdesk-trend">
    <comment>Loopdesk trend archive</comment>
    <icon name="loopdesk"/>
    <glob pattern="*.trend"/>
  </mime-type>
  <mime-type type="application/x-loopdesk-scenario">
    <comment>Loopdesk scenario</comment>
    <icon name="loopdesk"/>
    <glob pattern="*.scenario"/>
  </mime-type>
</mime-info>
