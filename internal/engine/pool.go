package engine

import "sync"

// A pool bounds how far reading runs ahead. It hands out the block that was
// freed last, which is still in the cache, and makes new ones only on demand.
type pool struct {
	tickets chan struct{}
	mutex   sync.Mutex
	free    []*block
}

func (p *pool) get(views int) *block {
	p.tickets <- struct{}{}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.free) == 0 {
		return &block{views: make([]rendering, views)}
	}
	b := p.free[len(p.free)-1]
	p.free = p.free[:len(p.free)-1]
	return b
}

// drain lets go of the blocks that are free, once no more will be read.
func (p *pool) drain() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.free = nil
}

func (p *pool) put(b *block) {
	p.mutex.Lock()
	p.free = append(p.free, b)
	p.mutex.Unlock()
	<-p.tickets
}
