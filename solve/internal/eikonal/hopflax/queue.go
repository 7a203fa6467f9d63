package hopflax

const (
	// bucketsPerSpacing divides the time that a flight needs to cross one spacing in calm air. The
	// nodes in a bucket leave together; where one depends on another, it is reopened.
	bucketsPerSpacing = 16
	// bucketCount is a power of two, and few enough to stay in the cache. A node due beyond the last bucket waits there and is filed again.
	bucketCount = 64
)

// queue files nodes by time in a ring of buckets. A node whose time improves is filed once more, and
// has nothing new to pass on when its later entries come up.
type queue struct {
	buckets        [bucketCount][]int32
	current        int // the bucket being emptied, not wrapped
	entries        int
	start, perTime float64
}

func (q *queue) reset(start, bucketTime float64) {
	for i := range q.buckets {
		q.buckets[i] = q.buckets[i][:0]
	}
	q.current, q.entries, q.start, q.perTime = 0, 0, start, 1/bucketTime
}

func (q *queue) file(i int32, time float64) {
	bucket := q.current + bucketCount - 1
	if due := (time - q.start) * q.perTime; due < float64(bucket) {
		bucket = max(q.current, int(due))
	}
	list := &q.buckets[bucket&(bucketCount-1)]
	*list = append(*list, i)
	q.entries++
}

// take empties the current bucket. The list is valid until a node is filed in that bucket.
func (q *queue) take() []int32 {
	list := &q.buckets[q.current&(bucketCount-1)]
	taken := *list
	*list = taken[:0]
	q.entries -= len(taken)
	return taken
}

// timeOf returns the time at which a bucket begins.
func (q *queue) timeOf(bucket int) float64 { return q.start + float64(bucket)/q.perTime }
