package mrci.testing;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Gives every property the time-out that JUnit gives every test, since jqwik has none. It
 * interrupts the thread, which ends any solver. Surefire ends a process in which even that fails.
 */
public final class PropertyTimeOut implements AroundPropertyHook {
  private static final long MINUTES = 3;
  private static final ScheduledExecutorService CLOCK =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "property-time-out");
            thread.setDaemon(true);
            return thread;
          });

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    Future<?> alarm = CLOCK.schedule(Thread.currentThread()::interrupt, MINUTES, TimeUnit.MINUTES);
    PropertyExecutionResult result = property.execute();
    if (alarm.cancel(false)) {
      return result;
    }
    Thread.interrupted();
    return result.mapToFailed("It took more than " + MINUTES + " minutes.");
  }
}
