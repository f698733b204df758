package org.limen.installer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.equinox.p2.core.IProvisioningAgent;
import org.eclipse.equinox.p2.engine.IProfile;
import org.eclipse.equinox.p2.engine.IProfileRegistry;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.operations.ProvisioningSession;
import org.eclipse.equinox.p2.operations.UninstallOperation;
import org.eclipse.equinox.p2.query.QueryUtil;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.ui.PlatformUI;
import org.limen.catalog.Catalog;
import org.limen.catalog.ConsentException;
import org.limen.catalog.Installer;
import org.limen.catalog.Installer.Consent;
import org.limen.model.InputException;
import org.limen.scenario.run.BundledScenarios;

/** Moves the model bundles that p2 has installed into the catalog. Other plug-ins stay with p2. */
final class Handover extends Job {
  private static final String TITLE = "Install Models";

  private final IProvisioningAgent agent;
  private final String profileId;

  Handover(IProvisioningAgent agent, String profileId) {
    super("Adding models to the library");
    this.agent = agent;
    this.profileId = profileId;
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    IProfile profile = agent.getService(IProfileRegistry.class).getProfile(profileId);
    Path pool = Path.of(profile.getProperty(IProfile.PROP_CACHE), "plugins");
    List<IInstallableUnit> delivered = new ArrayList<>();
    for (IInstallableUnit unit : profile.query(QueryUtil.createIUAnyQuery(), null)) {
      Path jar = pool.resolve(unit.getId() + "_" + unit.getVersion() + ".jar");
      if (Installer.isModelBundle(jar)) {
        delivered.add(unit);
        install(jar);
      }
    }
    if (delivered.isEmpty()) {
      return Status.OK_STATUS;
    }
    // Otherwise p2 would call a bundle installed, and refuse it, after the user had removed it.
    UninstallOperation forget = new UninstallOperation(new ProvisioningSession(agent), delivered);
    return forget.resolveModal(monitor).isOK()
        ? forget.getProvisioningJob(monitor).runModal(monitor)
        : Status.OK_STATUS;
  }

  private static void install(Path jar) {
    Catalog catalog = Catalog.standard();
    Installer installer = new Installer(catalog, new BundledScenarios(catalog));
    Set<Consent> given = EnumSet.noneOf(Consent.class);
    while (true) {
      try {
        installer.install(jar, given);
        return;
      } catch (ConsentException need) {
        String yes = need.needed() == Consent.CODE ? "Trust and Install" : "Replace";
        if (ask(MessageDialog.WARNING, need.getMessage(), "Cancel", yes) != 1) {
          return;
        }
        given.add(need.needed());
      } catch (InputException refused) {
        String name = jar.getFileName().toString();
        ask(MessageDialog.ERROR, refused.getMessage().replace(jar.toString(), name), "OK");
        return;
      }
    }
  }

  private static int ask(int kind, String message, String... buttons) {
    return PlatformUI.getWorkbench()
        .getDisplay()
        .syncCall(
            () ->
                MessageDialog.open(
                    kind,
                    PlatformUI.getWorkbench().getModalDialogShellProvider().getShell(),
                    TITLE,
                    message,
                    SWT.NONE,
                    buttons));
  }
}
