import type { Pixmap } from '../pixmap/pixmap';
import { Picture } from '../retained/picture';
import type { Box } from '../support/box';
import { flag, instanceOf, integerBetween, refuse } from '../support/checks';
import { Job, type RenderOptions } from './job';
import type { BandReply, Thread, WorkerLike } from './messages';
import { connect, coreCount, createDefaultWorker } from './threads';

/** How a pool's workers are made. */
export interface RenderPoolOptions {
  /** The most workers to run. Default one for each core. */
  readonly threads?: number;
  /** Whether workers draw straight into a SharedArrayBuffer, which saves a copy. Default on, where there is one. */
  readonly sharedMemory?: boolean;
  /** Starts a worker that runs `inkstrip/parallel/worker`, for bundlers that do not find that script themselves. */
  readonly createWorker?: () => WorkerLike;
}

interface Member {
  readonly thread: Thread;
  /** The band that it is drawing, and any that waits behind it. */
  readonly tasks: { readonly job: Job; readonly band: Box }[];
  /** The picture that the worker holds. */
  pictureBytes: Uint8Array | null;
}

const MAX_THREADS = 256;
/** A worker that is still drawing for a failed render after this long is replaced. Starting one takes about as long. */
const GRACE_MILLISECONDS = 100;

/** Worker threads that render pictures. They start when first needed, and do not keep a process alive while idle. */
export class RenderPool {
  readonly threads: number;
  private readonly sharesMemory: boolean;
  private readonly createWorker: () => WorkerLike;
  private readonly members = new Set<Member>();
  private queue: Job[] = [];
  private isClosed = false;

  constructor(options: RenderPoolOptions = {}) {
    const { threads = Math.min(coreCount(), MAX_THREADS), sharedMemory = true } = options;
    const { createWorker = createDefaultWorker } = options;
    const canShare = typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
    this.threads = integerBetween('threads', threads, 1, MAX_THREADS);
    this.sharesMemory = flag('sharedMemory', sharedMemory) && canShare;
    this.createWorker =
      typeof createWorker === 'function' ? createWorker : refuse('createWorker', 'a function', createWorker);
  }

  /** The same bytes as `picture.render(options)`. Renders are served in the order of the calls. */
  async render(picture: Picture, options: RenderOptions = {}): Promise<Pixmap> {
    if (this.isClosed) throw new Error('the pool is closed');
    const job = new Job(instanceOf('picture', picture, Picture, 'Picture'), options, this.threads, this.sharesMemory);
    job.result.catch(() => setTimeout(() => this.stopWorkersOf(job), GRACE_MILLISECONDS));
    this.queue.push(job);
    this.dispatch();
    return job.result;
  }

  /** Stops the workers and frees their memory. Unfinished renders fail. */
  close(): void {
    this.isClosed = true;
    const error = new Error('the pool was closed during the render');
    for (const job of this.queue.splice(0)) job.fail(error);
    for (const member of this.members) this.dismiss(member, error);
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const job = this.queue[0];
      if (job.waiting.length === 0) {
        this.queue.shift();
        continue;
      }
      try {
        const member = this.freeMember(job);
        if (member === null) break;
        const band = job.waiting.shift()!;
        job.send(member.thread, band, member.pictureBytes !== job.pictureBytes);
        member.tasks.push({ job, band });
        member.pictureBytes = job.pictureBytes;
      } catch (error) {
        job.fail(error);
      }
    }
    for (const { thread, tasks } of this.members) thread.setBusy(tasks.length > 0);
  }

  /** A worker with one band of the job will do: it then need not wait for this thread to wake. */
  private freeMember(job: Job): Member | null {
    const members = [...this.members];
    const idle = members.find(({ tasks }) => tasks.length === 0);
    if (idle) return idle;
    if (members.length === this.threads) {
      return members.find(({ tasks }) => tasks.length === 1 && tasks[0].job === job) ?? null;
    }
    const thread = connect(this.createWorker(), {
      onReply: (reply) => this.receive(member, reply),
      onDeath: (reason) => {
        this.dismiss(member, new Error(`a render worker died: ${reason}`));
        this.dispatch();
      },
    });
    const member: Member = { thread, tasks: [], pictureBytes: null };
    this.members.add(member);
    return member;
  }

  private receive(member: Member, reply: BandReply): void {
    if (member.tasks.length === 0) return;
    const { job, band } = member.tasks.shift()!;
    if ('error' in reply) {
      member.pictureBytes = null;
      job.abandon(reply.limit ? job.meter.excess(reply.limit) : new Error(`a render worker failed: ${reply.error}`));
    }
    // The worker gets its next band before this one is copied.
    this.dispatch();
    if ('pixels' in reply) job.complete(band, reply.pixels);
  }

  private stopWorkersOf(job: Job): void {
    for (const member of this.members)
      if (member.tasks[0]?.job === job) this.dismiss(member, new Error('the render has failed'));
    this.dispatch();
  }

  private dismiss(member: Member, error: Error): void {
    if (!this.members.delete(member)) return;
    for (const { job } of member.tasks.splice(0)) job.abandon(error);
    member.thread.stop();
  }
}
