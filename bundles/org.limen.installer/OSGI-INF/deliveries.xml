<?xml version="1.0" encoding="UTF-8"?>
<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="org.limen.installer.deliveries"
    init="1" activate="start" deactivate="stop">
  <implementation class="org.limen.installer.DeliveryWatcher"/>
  <!-- The agent appears when p2 is first used, so this costs nothing at start-up. -->
  <reference name="agent" interface="org.eclipse.equinox.p2.core.IProvisioningAgent" parameter="0"
      target="(agent.current=true)"/>
</scr:component>
