import { waitsForCondition } from 'jest-slipstream';
import { NotificationService } from './notification-service';

jest.useFakeTimers();

test('polls from start until stop', async () => {
  const service = new NotificationService(async () => ['ping']);
  service.start(1000);
  await waitsForCondition(() => service.received.length === 3);

  service.stop();
  await jest.advanceTimersByTimeAsync(10_000);
  expect(service.received).toEqual(['ping', 'ping', 'ping']);
});

test('a second start replaces the first poller', () => {
  const service = new NotificationService(async () => []);
  service.start(1000);
  service.start(500);
  expect(jest.getTimerCount()).toBe(1);
  service.stop();
});
