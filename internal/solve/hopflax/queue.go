package hopflax

const (
	// bucketsPerSpacing divides the time that a flight needs to cross one spacing in calm air. Nodes
	// in a bucket leave in any order; where that order is wrong, one of them is reopened.
	bucketsPerSpacing = 16
	// bucketCount is a power of two. A node due beyond the last bucket waits there and is filed again.
	bucketCount = 512
	// notQueued is no bucket's number.
	notQueued = 0
)

// queue files nodes by time in a ring of buckets. A node that moves to an earlier bucket leaves a
// stale entry behind, which its own record tells from the live one.
type queue struct {
	buckets        [bucketCount][]int32
	current        int32 // the bucket being emptied, counted from 1 and not wrapped
	entries        int
	start, perTime float64
}

func (q *queue) reset(start, bucketTime float64) {
	for i := range q.buckets {
		q.buckets[i] = q.buckets[i][:0]
	}
	q.current, q.entries, q.start, q.perTime = 1, 0, start-bucketTime, 1/bucketTime
}

// file queues a node for its best time, unless it already waits in that bucket.
func (q *queue) file(i int32, n *node) {
	bucket := q.current + bucketCount - 1
	if due := (n.best - q.start) * q.perTime; due < float64(bucket) {
		bucket = max(q.current, int32(due))
	}
	if bucket != n.bucket {
		n.bucket = bucket
		list := &q.buckets[bucket&(bucketCount-1)]
		*list = append(*list, i)
		q.entries++
	}
}

// timeOf returns the time at which a bucket begins.
func (q *queue) timeOf(bucket int32) float64 { return q.start + float64(bucket)/q.perTime }
