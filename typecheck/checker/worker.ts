// Answers Jest's requests. An error that is thrown here reaches the user as the reason for no check.
import { parentPort } from 'node:worker_threads';
import { forgetTsconfigs } from '../../config/tsconfig';
import type { Report, Request } from '../contract';
import { ProjectChecker } from './project-checker';

const projects = new Map<string, ProjectChecker>();
let nextStep: NodeJS.Immediate | undefined;

/** One file at a time, so that a request for the report waits for no file that it does not need. */
function workAhead(): void {
  const isBusy = [...projects.values()].some((project) => project.workAhead());
  nextStep = isBusy ? setImmediate(workAhead) : undefined;
}

function report(files: Record<string, string[]>): Report {
  const errors = [...projects].flatMap(([id, project]) => project.errorsIn(files[id] ?? []));
  projects.clear();
  forgetTsconfigs();
  return { errors: [...new Set(errors)] };
}

parentPort!.on('message', (request: Request) => {
  if (request.kind === 'project') projects.set(request.project.id, new ProjectChecker(request.project));
  else if (request.kind === 'test-started') projects.get(request.projectId)!.expect(request.file);
  else parentPort!.postMessage(report(request.files));
  nextStep ??= setImmediate(workAhead);
});
