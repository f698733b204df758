<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.limen.feature" label="Limen" version="0.1.0">
  <plugin id="org.limen.model" version="0.0.0"/>
  <plugin id="org.limen.catalog" version="0.0.0"/>
  <plugin id="org.limen.solver" version="0.0.0"/>
  <plugin id="org.limen.dynamics" version="0.0.0"/>
  <plugin id="org.limen.threshold" version="0.0.0"/>
  <plugin id="org.limen.bifurcation" version="0.0.0"/>
  <plugin id="org.limen.chance" version="0.0.0"/>
  <plugin id="org.limen.ensemble" version="0.0.0"/>
  <plugin id="org.limen.tables" version="0.0.0"/>
  <plugin id="org.limen.surveillance" version="0.0.0"/>
  <plugin id="org.limen.fitting" version="0.0.0"/>
  <plugin id="org.limen.planning" version="0.0.0"/>
  <plugin id="org.limen.exchange" version="0.0.0"/>
  <plugin id="org.limen.chart" version="0.0.0"/>
  <plugin id="org.limen.chart.swt" version="0.0.0"/>
  <plugin id="org.limen.scenario" version="0.0.0"/>
  <plugin id="org.limen.report" version="0.0.0"/>
  <plugin id="org.limen.analyses" version="0.0.0"/>
  <plugin id="org.limen.cli" version="0.0.0"/>
  <plugin id="org.limen.editor" version="0.0.0"/>
  <plugin id="org.limen.workbench" version="0.0.0"/>
  <plugin id="org.limen.models.dengue" version="0.0.0"/>
  <plugin id="org.limen.models.wolbachia" version="0.0.0"/>
  <plugin id="org.limen.models.plants" version="0.0.0"/>
  <plugin id="org.limen.models.papers" version="0.0.0"/>
  <!-- Bundles that no manifest requires by name. The rest follows from the manifests. -->
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.ui.themes" version="0.0.0"/>
  <plugin id="org.apache.batik.util" version="0.0.0"/>
  <plugin id="org.apache.batik.constants" version="0.0.0"/>
  <plugin id="org.apache.batik.i18n" version="0.0.0"/>
  <plugin id="org.apache.xmlgraphics.commons" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" os="linux" ws="gtk" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.aarch64" os="linux" ws="gtk" arch="aarch64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" os="win32" ws="win32" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" os="macosx" ws="cocoa" arch="aarch64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.x86_64" os="macosx" ws="cocoa" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.swt.gtk" ws="gtk" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.swt.win32" ws="win32" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.workbench.renderers.swt.cocoa" os="macosx" ws="cocoa" version="0.0.0"/>
</feature>
