<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.limen.workbench.Application"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.limen.workbench.application" name="Limen">
      <property name="appName" value="Limen"/>
      <property name="windowImages" value="icons/limen32.svg,icons/limen128.svg"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.limen.workbench.light"/>
      <property name="firstExample" value="spraying"/>
    </product>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <theme id="org.limen.workbench.light" label="Limen Light" basestylesheeturi="css/light.css"/>
    <theme id="org.limen.workbench.dark" label="Limen Dark" basestylesheeturi="css/dark.css"/>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.limen.workbench.perspective" name="Limen" class="org.limen.workbench.Perspective"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.limen.workbench.library" name="Library" class="org.limen.workbench.views.LibraryView"/>
    <view id="org.limen.workbench.verdict" name="Verdict" class="org.limen.workbench.views.VerdictView"/>
    <view id="org.limen.workbench.results" name="Results" class="org.limen.workbench.views.ResultsView"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.limen.workbench.scenario" name="Scenario" icon="icons/scenario.svg"
        class="org.limen.workbench.editors.ScenarioTab"/>
    <editor id="org.limen.workbench.model" name="Model" icon="icons/model.svg"
        class="org.limen.workbench.editors.ModelTab"/>
  </extension>
  <extension point="org.eclipse.ui.elementFactories">
    <factory id="org.limen.workbench.input" class="org.limen.workbench.editors.TabInput$Factory"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.limen.workbench.new_model" name="New Model"/>
    <command id="org.limen.workbench.paste_paper" name="Paste from a Paper"/>
    <command id="org.limen.workbench.import_xppaut" name="Import XPPAUT"/>
    <command id="org.limen.workbench.new_scenario" name="New Scenario"/>
    <command id="org.limen.workbench.open" name="Open"/>
    <command id="org.limen.workbench.open_cases" name="Open Case Counts"/>
    <command id="org.limen.workbench.import_sbml" name="Import SBML"/>
    <command id="org.limen.workbench.close" name="Close"/>
    <command id="org.limen.workbench.close_all" name="Close All"/>
    <command id="org.limen.workbench.save" name="Save"/>
    <command id="org.limen.workbench.save_as" name="Save As"/>
    <command id="org.limen.workbench.save_all" name="Save All"/>
    <command id="org.limen.workbench.report" name="Save Report"/>
    <command id="org.limen.workbench.figure" name="Figure for a Journal"/>
    <command id="org.limen.workbench.export" name="Export Model"/>
    <command id="org.limen.workbench.pack_bundle" name="Pack a Bundle"/>
    <command id="org.limen.workbench.install_bundle" name="Install a Bundle"/>
    <command id="org.limen.workbench.bundles" name="Bundles"/>
    <command id="org.limen.workbench.undo" name="Undo"/>
    <command id="org.limen.workbench.redo" name="Redo"/>
    <command id="org.limen.workbench.find" name="Find and Replace"/>
    <command id="org.limen.workbench.run_all" name="Run All"/>
    <command id="org.limen.workbench.stop" name="Stop"/>
    <command id="org.limen.workbench.duplicate" name="Duplicate"/>
    <command id="org.limen.workbench.pin" name="Pin Results"/>
    <command id="org.limen.workbench.unpin" name="Remove Pins"/>
    <command id="org.limen.workbench.compare" name="Compare"/>
    <command id="org.limen.workbench.copy_command" name="Copy as Command"/>
    <command id="org.limen.workbench.show_setup" name="Setup"/>
    <command id="org.limen.workbench.show_model" name="Model"/>
    <command id="org.limen.workbench.show_source" name="Source"/>
    <command id="org.limen.workbench.show_results" name="Results"/>
    <command id="org.limen.workbench.show_library" name="Library"/>
    <command id="org.limen.workbench.next_result" name="Next Result"/>
    <command id="org.limen.workbench.previous_result" name="Previous Result"/>
    <command id="org.limen.workbench.next_tab" name="Next Tab"/>
    <command id="org.limen.workbench.previous_tab" name="Previous Tab"/>
    <command id="org.limen.workbench.system_theme" name="System Theme"/>
    <command id="org.limen.workbench.light_theme" name="Light Theme"/>
    <command id="org.limen.workbench.dark_theme" name="Dark Theme"/>
    <command id="org.limen.workbench.reset_layout" name="Reset Layout"/>
    <command id="org.limen.workbench.manual" name="Manual"/>
    <command id="org.limen.workbench.tour" name="Quick Tour"/>
    <command id="org.limen.workbench.about" name="About Limen"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu">
      <menu id="org.limen.workbench.menu.file" label="File" mnemonic="F">
        <command commandId="org.limen.workbench.new_model" label="New Model…" mnemonic="N"/>
        <command commandId="org.limen.workbench.paste_paper" label="Paste from a Paper…" mnemonic="f"/>
        <command commandId="org.limen.workbench.new_scenario" label="New Scenario…" mnemonic="e"/>
        <command commandId="org.limen.workbench.open" label="Open…" mnemonic="O"/>
        <command commandId="org.limen.workbench.open_cases" label="Open Case Counts…" mnemonic="u"/>
        <command commandId="org.limen.workbench.import_sbml" label="Import SBML…" mnemonic="I"/>
        <command commandId="org.limen.workbench.import_xppaut" label="Import XPPAUT…"/>
        <separator name="file1" visible="true"/>
        <command commandId="org.limen.workbench.close" label="Close" mnemonic="C"/>
        <command commandId="org.limen.workbench.close_all" label="Close All" mnemonic="l"/>
        <separator name="file2" visible="true"/>
        <command commandId="org.limen.workbench.save" label="Save" mnemonic="S"/>
        <command commandId="org.limen.workbench.save_as" label="Save As…" mnemonic="A"/>
        <command commandId="org.limen.workbench.save_all" label="Save All" mnemonic="v"/>
        <separator name="file3" visible="true"/>
        <command commandId="org.limen.workbench.report" label="Save Report…" mnemonic="R"/>
        <command commandId="org.limen.workbench.figure" label="Figure for a Journal…" mnemonic="J"/>
        <command commandId="org.limen.workbench.export" label="Export Model…" mnemonic="M"/>
        <separator name="file4" visible="true"/>
        <command commandId="org.limen.workbench.pack_bundle" label="Pack a Bundle…" mnemonic="P"/>
        <command commandId="org.limen.workbench.install_bundle" label="Install a Bundle…" mnemonic="t"/>
        <command commandId="org.limen.workbench.bundles" label="Bundles…" mnemonic="B"/>
        <command commandId="org.eclipse.equinox.p2.ui.sdk.install" label="Install New Software…" mnemonic="w"/>
        <separator name="file5" visible="true"/>
        <command commandId="org.eclipse.ui.file.exit" label="Exit" mnemonic="x"/>
      </menu>
      <menu id="org.limen.workbench.menu.edit" label="Edit" mnemonic="E">
        <command commandId="org.limen.workbench.undo" label="Undo" mnemonic="U"/>
        <command commandId="org.limen.workbench.redo" label="Redo" mnemonic="R"/>
        <separator name="edit1" visible="true"/>
        <command commandId="org.eclipse.ui.edit.cut" label="Cut" mnemonic="t"/>
        <command commandId="org.eclipse.ui.edit.copy" label="Copy" mnemonic="C"/>
        <command commandId="org.eclipse.ui.edit.paste" label="Paste" mnemonic="P"/>
        <command commandId="org.eclipse.ui.edit.selectAll" label="Select All" mnemonic="A"/>
        <separator name="edit2" visible="true"/>
        <command commandId="org.limen.workbench.find" label="Find and Replace" mnemonic="F"/>
      </menu>
      <menu id="org.limen.workbench.menu.scenario" label="Scenario" mnemonic="S">
        <command commandId="org.limen.workbench.run_all" label="Run All" mnemonic="R"/>
        <command commandId="org.limen.workbench.stop" label="Stop" mnemonic="S"/>
        <separator name="scenario1" visible="true"/>
        <command commandId="org.limen.workbench.duplicate" label="Duplicate" mnemonic="D"/>
        <command commandId="org.limen.workbench.pin" label="Pin Results" mnemonic="P"/>
        <command commandId="org.limen.workbench.unpin" label="Remove Pins" mnemonic="e"/>
        <command commandId="org.limen.workbench.compare" label="Compare" mnemonic="C"/>
        <separator name="scenario2" visible="true"/>
        <command commandId="org.limen.workbench.copy_command" label="Copy as Command" mnemonic="o"/>
      </menu>
      <menu id="org.limen.workbench.menu.view" label="View" mnemonic="V">
        <command commandId="org.limen.workbench.show_setup" label="Setup" mnemonic="S"/>
        <command commandId="org.limen.workbench.show_model" label="Model" mnemonic="M"/>
        <command commandId="org.limen.workbench.show_source" label="Source" mnemonic="o"/>
        <command commandId="org.limen.workbench.show_results" label="Results" mnemonic="u"/>
        <command commandId="org.limen.workbench.show_library" label="Library" mnemonic="b"/>
        <separator name="view1" visible="true"/>
        <command commandId="org.limen.workbench.next_tab" label="Next Tab" mnemonic="N"/>
        <command commandId="org.limen.workbench.previous_tab" label="Previous Tab" mnemonic="P"/>
        <command commandId="org.limen.workbench.next_result" label="Next Result" mnemonic="x"/>
        <command commandId="org.limen.workbench.previous_result" label="Previous Result" mnemonic="v"/>
        <separator name="view2" visible="true"/>
        <command commandId="org.limen.workbench.system_theme" label="System Theme" mnemonic="y"/>
        <command commandId="org.limen.workbench.light_theme" label="Light Theme" mnemonic="L"/>
        <command commandId="org.limen.workbench.dark_theme" label="Dark Theme" mnemonic="D"/>
        <separator name="view3" visible="true"/>
        <command commandId="org.limen.workbench.reset_layout" label="Reset Layout" mnemonic="R"/>
      </menu>
      <menu id="org.limen.workbench.menu.help" label="Help" mnemonic="H">
        <command commandId="org.limen.workbench.manual" label="Manual" mnemonic="M"/>
        <command commandId="org.limen.workbench.tour" label="Quick Tour" mnemonic="Q"/>
        <command commandId="org.limen.workbench.about" label="About Limen" mnemonic="A"/>
      </menu>
    </menuContribution>
  </extension>
  <!-- A scheme with no parent, so that none of the IDE's shortcuts is left over. -->
  <extension point="org.eclipse.ui.bindings">
    <scheme id="org.limen.workbench.keys" name="Limen"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.new_model" sequence="M1+N"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.new_scenario" sequence="M1+M2+N"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.open" sequence="M1+O"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.close" sequence="M1+W"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.close_all" sequence="M1+M2+W"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.save" sequence="M1+S"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.save_as" sequence="M1+M2+S"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.report" sequence="M1+P"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.figure" sequence="M1+J"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.export" sequence="M1+E"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.eclipse.ui.file.exit" sequence="M1+Q"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.undo" sequence="M1+Z"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.redo" sequence="M1+Y"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.redo" sequence="M1+M2+Z"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.eclipse.ui.edit.cut" sequence="M1+X"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.eclipse.ui.edit.copy" sequence="M1+C"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.eclipse.ui.edit.paste" sequence="M1+V"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.eclipse.ui.edit.selectAll" sequence="M1+A"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.find" sequence="M1+F"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.run_all" sequence="F5"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.stop" sequence="M2+F5"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.duplicate" sequence="M1+D"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.pin" sequence="M1+K"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.unpin" sequence="M1+M2+K"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.copy_command" sequence="M1+M2+C"/>
    <!-- On macOS, Option and a digit type a character, such as # on a British keyboard. -->
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.show_setup" sequence="M3+1" platform="gtk"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.show_model" sequence="M3+2" platform="gtk"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.show_source" sequence="M3+3" platform="gtk"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.show_setup" sequence="M3+1" platform="win32"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.show_model" sequence="M3+2" platform="win32"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.show_source" sequence="M3+3" platform="win32"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.show_setup" sequence="M1+1" platform="cocoa"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.show_model" sequence="M1+2" platform="cocoa"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.show_source" sequence="M1+3" platform="cocoa"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.show_results" sequence="F6"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.show_library" sequence="M2+F6"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.next_result" sequence="F7"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.previous_result" sequence="M2+F7"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.next_tab" sequence="CTRL+TAB"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.previous_tab" sequence="CTRL+M2+TAB"/>
    <key schemeId="org.limen.workbench.keys" commandId="org.limen.workbench.manual" sequence="F1"/>
  </extension>
</plugin>
