import { parentPort, workerData } from 'node:worker_threads'
import { Shard, type ShardOrder, type ShardSetup } from './shard.ts'

const shard = new Shard(workerData as ShardSetup)
parentPort?.on('message', (order: ShardOrder) => parentPort?.postMessage(shard.do(order)))
