package org.limen.installer;

import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.equinox.p2.core.IProvisioningAgent;
import org.eclipse.equinox.p2.operations.ProfileModificationJob;

/** Follows each of p2's installs with a {@link Handover}. */
public final class DeliveryWatcher extends JobChangeAdapter {
  private final IProvisioningAgent agent;

  public DeliveryWatcher(IProvisioningAgent agent) {
    this.agent = agent;
  }

  public void start() {
    Job.getJobManager().addJobChangeListener(this);
  }

  public void stop() {
    Job.getJobManager().removeJobChangeListener(this);
  }

  @Override
  public void done(IJobChangeEvent event) {
    if (event.getJob() instanceof ProfileModificationJob job
        && event.getResult().getSeverity() < IStatus.ERROR) {
      new Handover(agent, job.getProfileId()).schedule();
    }
  }
}
